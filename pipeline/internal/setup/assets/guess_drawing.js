// Guesses a grid's tiles, walls, starts and goal from where its tracks went, began and ended.
function tally(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

// agreedOn returns the item that makes up at least a share of all, if there is one and it comes more than once.
function agreedOn(items, share) {
  const [item, count] = least([...tally(items)], ([, n]) => -n) ?? [];
  return count > 1 && count >= share * items.length ? item : undefined;
}

// drawingFrom takes tracks whose points are in cells. The tiles that are missing only because nobody entered them are also listed as unseen.
function drawingFrom(label, shape, placed) {
  const OFTEN = 12, grid = { ...emptyGrid(label, shape), guessed: true, unseen: [] }, floor = gridFloor(grid);
  const visits = placed.map((track) => visitsOf(track.points, floor)), entered = tally(visits.flat());
  if (!state.trials.some((row) => row.goal)) grid.goal = agreedOn(placed.map((track) => cellAt(track.points.at(-1))), placed.length > 4 ? 0.3 : 0.6) ?? "";
  for (const trial of unique(placed.map((track) => track.trial))) {
    const start = agreedOn(placed.filter((track) => track.trial === trial).map((track) => cellAt(track.points[0])), 0.75);
    if (start) grid.starts[trial] = start;
  }
  if (state.kind === "grid" && entered.size > 1) {
    const crossed = new Set(visits.flatMap(movesOf).map((move) => wallBetween(...move)));
    const isBusy = (p) => entered.get(cellAt(p)) >= OFTEN && cellAt(p) !== grid.goal;
    grid.missing = grid.unseen = floor.names.filter((cell) => !entered.has(cell));
    grid.walls = floor.names.flatMap((cell) => [`${cell} e`, `${cell} s`]).filter((wall) => !crossed.has(wall) && besideWall(wall).every(isBusy));
  }
  tidyGrid(grid);
  return grid;
}

// guessDrawing trusts the rig with the most track, and any other that agrees with it.
function guessDrawing(label, shape) {
  const open = gridFloor(emptyGrid(label, shape)), placed = [];
  for (const rig of rigNames()) {
    const some = tracksOf(rig, label), toMaze = toMazeOf(rig, open);
    if (!toMaze || !some.length || (placed.length && measureFit(some, gridFloor(drawingFrom(label, shape, placed)), toMaze).onFloor < 0.75)) continue;
    placed.push(...some.map((track) => ({ ...track, points: track.points.map((p) => project(toMaze, p)) })));
  }
  return { ...drawingFrom(label, shape, placed), world: shape.world ?? "" };
}

let followed = "";

// followTracks guesses again each maze that nobody has touched, once its size or a rig's place has changed.
function followTracks() {
  const basis = () => JSON.stringify([rigNames().map((rig) => [rig, placerOf(rig).corners, placerOf(rig).anchors]), state.kind, state.grids.filter((grid) => grid.guessed)]);
  if (basis() === followed) return;
  state.grids = state.grids.map((grid) => (grid.guessed ? { ...guessDrawing(grid.label, grid), text: grid.text } : grid));
  followed = basis();
}
