// Finds where drawn mazes lie in a rig's tracks.

// misfitOf returns the cost of a set of corners: how far the tracks then lie from the mazes' moves, starts and goals.
function misfitOf(rig, most) {
  const all = tracksOf(rig), mazes = evenly(unique(all.map((track) => track.label)).filter(floorOf), 8).map((label) => ({ floor: floorOf(label), some: tracksOf(rig, label) }));
  for (const maze of mazes) {
    const { floor, some } = maze;
    maze.points = evenly(pointsOf(some), most / mazes.length);
    maze.marks = evenly(some, 12).flatMap((track) => [[track.points[0], floor.starts[track.trial], 0.1], [track.points.at(-1), floor.goal, 0.02]])
      .filter(([, name]) => name).map(([p, name, weight]) => ({ p, place: floor.place(name), weight }));
  }
  return (quad, withWalls) => {
    const maps = new Map();
    return mean(mazes.map(({ floor, some, points, marks }) => {
      const box = String(floor.box), toMaze = maps.get(box) ?? maps.set(box, fitMap(quad, floor.box)).get(box);
      if (!toMaze) return Infinity;
      const fit = withWalls && measureFit(evenly(some, 10), floor, toMaze);
      return mean(points.map((p) => floor.offCentre(project(toMaze, p)) ** 2))
        + (mean(marks.map(({ p, place, weight }) => weight * Math.min(2, distance(project(toMaze, p), place)) ** 2)) || 0)
        + (fit ? (fit.moves ? fit.barred.length / fit.moves : 1) : 0);
    }));
  };
}

// snapToTracks tries the present corners and the tracks' outline, each in every turn and flip. The present ones win a near tie.
function snapToTracks(rig, label, trustPresent) {
  const floor = floorOf(label), some = tracksOf(rig);
  if (!floor?.names.length || !some.length) return;
  const outline = outlineOf(some, isYUp(rig)), filled = boxOf(floor.names.map(floor.place), floor.unit / 4), present = trustPresent && cornersOf(rig, floor);
  const lattice = !isGraph() && guessLattice(some, outline), rough = misfitOf(rig, 500), fine = misfitOf(rig, 3000);
  const eightWays = (quad) => [quad, flipped(quad)].flatMap((q) => [q, turned(q), turned(turned(q)), turned(turned(turned(q)))]);
  const starts = [
    ...(present && isConvex(present) ? eightWays(present) : []),
    ...(lattice?.isClear ? eightWays(lattice.quad) : []),
    ...outline.quads.flatMap(eightWays).map((quad) => floor.box.map((p) => project(fitMap(filled, quad), p))),
  ].filter(isConvex);
  if (!starts.length) return;
  const step = (quad) => distance(quad[0], quad[2]) / distance(floor.box[0], floor.box[2]) * floor.unit / 4;
  const likely = unique([starts[0], ...starts.map((quad) => [rough(quad, true), quad]).sort((a, b) => a[0] - b[0]).slice(0, 6).map(([, quad]) => quad)]);
  const settled = likely.map((quad) => settleCorners(quad, step(quad), rough).quad), best = least(settled, (quad) => fine(quad, true) * (quad === settled[0] ? 0.8 : 1));
  if (best) placeAt(rig, floor, settleCorners(best, step(best) / 4, fine).quad);
}
