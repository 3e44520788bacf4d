// A grid as the page edits it, and as a floor. Cell "x y" has its centre at (x, y).
const cellAt = (p) => `${Math.round(p[0])} ${Math.round(p[1])}`;
const placeOf = (cell) => cell.split(" ", 2).map(Number);
const ownGrid = (label) => state.grids.find((grid) => sameLabel(grid.label, label));
const gridOf = (label) => ownGrid(label) ?? ownGrid("any");
const emptyGrid = (label, { width, height, round }) => ({ label, width, height, round, world: "", missing: [], walls: [], goal: "", starts: {} });

function inArena({ width, height, round }, x, y) {
  const dx = (2 * x - 1 - width) * height, dy = (2 * y - 1 - height) * width;
  return x >= 1 && x <= width && y >= 1 && y <= height && (!round || dx * dx + dy * dy <= (width * height) ** 2);
}

function cellsOf(grid) {
  const all = Array.from({ length: grid.width * grid.height }, (_, i) => [(i % grid.width) + 1, Math.floor(i / grid.width) + 1]);
  return all.filter((p) => inArena(grid, ...p)).map(cellAt);
}

// wallBetween names the wall that would part two cells, if they are neighbours.
function wallBetween(a, b) {
  const [p, q] = [a, b].map(placeOf);
  return distance(p, q) === 1 ? `${Math.min(p[0], q[0])} ${Math.min(p[1], q[1])} ${p[1] === q[1] ? "e" : "s"}` : null;
}

const besideWall = (wall) => [placeOf(wall), placeOf(wall).map((value, axis) => value + Number(wall.endsWith("es"[axis])))];

// tidyGrid drops the marks that no longer have a tile to stand on.
function tidyGrid(grid) {
  const onGrid = (p) => inArena({ ...grid, round: false }, ...p), isTile = (cell) => inArena(grid, ...placeOf(cell)) && !grid.missing.includes(cell);
  grid.missing = grid.missing.filter((cell) => onGrid(placeOf(cell)));
  const missing = new Set(grid.missing);
  grid.unseen &&= grid.unseen.filter((cell) => missing.has(cell));
  grid.walls = grid.walls.filter((wall) => besideWall(wall).every(onGrid));
  if (grid.goal && !isTile(grid.goal)) grid.goal = "";
  grid.starts = Object.fromEntries(Object.entries(grid.starts).filter(([, cell]) => isTile(cell) && cell !== grid.goal));
}

// A floor is what placing and measuring need of a maze of either kind. Its lengths are in units: cells, or median edges.
function gridFloor(grid) {
  const { width, height } = grid, missing = new Set(grid.missing), walls = new Set(grid.walls), open = new Uint8Array(width * height);
  const names = cellsOf(grid).filter((cell) => !missing.has(cell));
  for (const [x, y] of names.map(placeOf)) open[(y - 1) * width + x - 1] = 1;
  const isOpen = (x, y) => x >= 1 && x <= width && y >= 1 && y <= height && open[(y - 1) * width + x - 1] === 1;
  return {
    unit: 1, names, box: boxOf([[1, 1], [width, height]], 0.5), goal: grid.goal, starts: grid.starts,
    place: (cell) => (/^\d+ \d+$/.test(cell) && inArena({ width, height }, ...placeOf(cell)) ? placeOf(cell) : undefined),
    holds: ([x, y]) => [-0.15, 0.15].some((dx) => isOpen(Math.round(x + dx), Math.round(y - 0.15)) || isOpen(Math.round(x + dx), Math.round(y + 0.15))),
    nodeAt: ([x, y]) => (Math.max(Math.abs(x - Math.round(x)), Math.abs(y - Math.round(y))) < 0.4 && isOpen(Math.round(x), Math.round(y)) ? cellAt([x, y]) : null),
    bars: (a, b) => walls.has(wallBetween(a, b)),
    // offCentre is how far a point lies from the lines that join the tiles' centres.
    offCentre(p) {
      const x = Math.round(p[0]), y = Math.round(p[1]), dx = p[0] - x, dy = p[1] - y;
      const across = isOpen(x + Math.sign(dx), y), down = isOpen(x, y + Math.sign(dy));
      if (!isOpen(x, y)) return Math.min(across ? 1 - Math.abs(dx) : 1, down ? 1 - Math.abs(dy) : 1);
      return Math.min(across ? Math.abs(dy) : 1, down ? Math.abs(dx) : 1, Math.sqrt(dx * dx + dy * dy));
    },
  };
}

function reachableFrom(grid, cell) {
  const floor = gridFloor(grid), tiles = new Set(floor.names), reached = new Set([cell]);
  for (const here of reached) {
    const [x, y] = placeOf(here);
    for (const next of [[x, y - 1], [x + 1, y], [x, y + 1], [x - 1, y]].map(cellAt)) if (tiles.has(next) && !floor.bars(here, next)) reached.add(next);
  }
  return reached;
}
