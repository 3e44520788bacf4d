// What a click does on a grid. A tool finds its target under a place on the maze, and is pressed there.
function editGrid(change) {
  const grid = gridOf(shown.label);
  change(grid);
  delete grid.guessed;
  tidyGrid(grid);
}

const tileTarget = (p) => (inArena(gridOf(shown.label), ...p.map(Math.round)) ? cellAt(p) : null);

function wallTarget(p) {
  const [dx, dy] = p.map((value) => value - Math.round(value));
  const cells = [p, Math.abs(dx) > Math.abs(dy) ? [p[0] + Math.sign(dx), p[1]] : [p[0], p[1] + Math.sign(dy)]].map(tileTarget);
  return cells.includes(null) ? null : wallBetween(...cells);
}

// brush adds to a list, or takes from it, whatever a stroke passes that is like its first target.
const brush = (list, targetAt) => (event, { target, toMaze }) => {
  const adds = !gridOf(shown.label)[list].includes(target), lane = (wall) => `${wall.at(-1)} ${placeOf(wall)[Number(wall.endsWith("s"))]}`;
  const mark = (item) => editGrid((grid) => (grid[list] = [...grid[list].filter((other) => other !== item), ...(adds ? [item] : [])]));
  mark(target);
  drag(event, (p) => {
    const item = targetAt(project(toMaze, p));
    if (item && (list !== "walls" || lane(item) === lane(target))) mark(item);
  });
};

const markTile = (change) => (_, { target }) => commit(editGrid((grid) => {
  grid.missing = grid.missing.filter((cell) => cell !== target);
  change(grid, target);
}));

function placeStart(grid, cell) {
  const input = byId("start-trial"), trial = input.valueAsNumber;
  if (!input.validity.valid || !Number.isInteger(trial)) return say("Give the trial’s number first.");
  if (cell === grid.goal) return say("A start cannot be on the goal.");
  if (grid.starts[trial] === cell) return delete grid.starts[trial];
  grid.starts[trial] = cell;
  input.value = trial + 1;
}

const GRID_TOOLS = [
  PLACE_TOOL,
  { name: "tiles", title: "Tiles", hint: () => "Click or drag over tiles to remove them, or to put them back.", target: tileTarget, press: brush("missing", tileTarget) },
  { name: "walls", title: "Walls", hint: () => "Click or drag along the line between tiles to add a thin wall, or to remove one.", target: wallTarget, press: brush("walls", wallTarget) },
  { name: "starts", title: "Starts", hint: () => "Click each trial’s start in turn. Clicking a trial’s own start removes it.", target: tileTarget, press: markTile(placeStart) },
  {
    name: "goal", title: "Goal", hint: () => "Click the goal, or click it again for none. A goal that moves belongs in trials.csv.", target: tileTarget,
    press: markTile((grid, cell) => (grid.goal = grid.goal === cell ? "" : cell)),
  },
];

byId("fill").onclick = () => gridOf(shown.label) && commit(editGrid((grid) => (grid.missing = [])));
byId("confirm").onclick = () => commit(editGrid((grid) => (grid.unseen = [])));
byId("no-walls").onclick = () => gridOf(shown.label) && commit(editGrid((grid) => (grid.walls = [])));
