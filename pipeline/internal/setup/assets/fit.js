// How well tracks fit a floor. This is a quick look at thinned tracks; predmap check has the last word.
const LEAP = 1.5;

// visitsOf lists the nodes that a track passes, with null where it leaps.
function visitsOf(points, floor) {
  const visits = [];
  points.forEach((p, i) => {
    if (i > 0 && distance(p, points[i - 1]) > LEAP * floor.unit) visits.push(null);
    const node = floor.nodeAt(p);
    if (node !== null && node !== visits.at(-1)) visits.push(node);
  });
  return visits;
}

const movesOf = (visits) => visits.slice(1).map((to, i) => [visits[i], to]).filter((move) => !move.includes(null));

function measureFit(some, floor, toMaze) {
  const fit = { tracks: some.length, points: 0, offCentre: 0, strays: [], moves: 0, barred: [], starts: 0, started: 0, arrived: 0 };
  const isAt = (p, name) => distance(p, floor.place(name)) < 0.75 * floor.unit;
  for (const track of some) {
    const points = track.points.map((p) => project(toMaze, p)), moves = movesOf(visitsOf(points, floor)), start = floor.starts[track.trial];
    points.forEach((p, i) => {
      if (floor.holds(p)) fit.offCentre += floor.offCentre(p);
      else fit.strays.push(track.points[i]);
    });
    fit.points += points.length;
    fit.moves += moves.length;
    fit.barred.push(...moves.filter((move) => floor.bars(...move)));
    if (start) [fit.starts, fit.started] = [fit.starts + 1, fit.started + isAt(points[0], start)];
    if (floor.goal) fit.arrived += isAt(points.at(-1), floor.goal);
  }
  fit.onFloor = 1 - fit.strays.length / fit.points;
  fit.offCentre /= fit.points - fit.strays.length;
  // Tracks that never make a move have shrunk into one tile, which holds them perfectly.
  const faults = Math.max(1 - fit.onFloor, fit.moves ? fit.barred.length / fit.moves : 1, fit.starts ? (1 - fit.started / fit.starts) / 3 : 0);
  fit.verdict = faults <= 0.03 ? "good" : faults <= 0.1 ? "doubtful" : "poor";
  return fit;
}

const fits = new Map();

// fitOf returns null for a maze without tracks or a place. It remembers the last answer for each rig and maze.
function fitOf(rig, label, floor = floorOf(label)) {
  const some = tracksOf(rig, label), toMaze = floor && toMazeOf(rig, floor);
  if (!toMaze || !some.length) return null;
  const slot = JSON.stringify([rig, label]), from = JSON.stringify([toMaze, some.length, isGraph() ? [state.nodes, floor.edges, floor.unit] : gridOf(label)]);
  if (fits.get(slot)?.from !== from) fits.set(slot, { from, fit: measureFit(some, floor, toMaze) });
  return fits.get(slot).fit;
}
