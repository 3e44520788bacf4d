// What predmap check would refuse in the files as they stand.
const SETTINGS = [
  { key: "fps", title: "Frames/s", need: "the frame rate" },
  { key: "point", title: "Body part", need: "a body part", offer: "points" },
  { key: "individual", title: "Animal", need: "an animal", offer: "individuals" },
  { key: "goal_wait", title: "Goal wait, s" },
  { key: "time_limit", title: "Time limit, s" },
];

const sourcesOf = (rig) => study.sources.filter((source) => rigOfSource(source) === rig);
const lacks = (rig, key) => !settingOf(rig, key) && sourcesOf(rig).some((source) => source.lacks?.includes(key));

function rigProblems(rig) {
  const found = SETTINGS.filter(({ key }) => lacks(rig, key)).map(({ need }) => `Rig ${rig} needs ${need}.`);
  const { corners, anchors } = placerOf(rig);
  for (const floor of unique(tracksOf(rig).map((track) => track.label)).map(floorOf).filter(Boolean)) {
    const toMaze = toMazeOf(rig, floor);
    if (!toMaze && corners) found.push(`The corners of rig ${rig} cross over: put them in order round the maze.`);
    else if (!toMaze && anchors) found.push(`The anchors of rig ${rig} must be three or more nodes of each maze, not in a line.`);
    else if (!toMaze) found.push(`Rig ${rig} has no corners.`);
    else if (anchors?.some(([name, p]) => distance(project(toMaze, p), floor.place(name)) > 0.35 * floor.unit)) found.push(`The anchors of rig ${rig} disagree with each other.`);
  }
  return unique(found);
}

function gridProblems(grid) {
  const reached = grid.goal && reachableFrom(grid, grid.goal), cutOff = Object.keys(grid.starts).filter((trial) => reached && !reached.has(grid.starts[trial]));
  const odd = state.grids.find((other) => grid.world && other.world === grid.world && ["width", "height", "round"].some((key) => other[key] !== grid[key]));
  return [
    cutOff.length && `In maze ${grid.label} no route leads to the goal from start ${cutOff.join(", ")}.`,
    odd && `The mazes of the world ${grid.world} differ in size or shape.`,
  ];
}

function graphProblems() {
  const names = new Set(state.nodes.map((node) => node.node));
  const lost = unique(state.trials.map((row) => row.goal)).filter((goal) => goal && !/^(none|na|n\/a|nan|-)$/i.test(goal) && !names.has(goal));
  return [lost.length && `trials.csv has goals that are no node: ${lost.slice(0, 8).join(", ")}.`];
}

function allProblems() {
  const bare = labels().filter((label) => (isGraph() ? !edgesOf(label).length : !gridOf(label)));
  return unique([
    ...rigNames().flatMap(rigProblems),
    ...bare.map((label) => `Maze ${label} has no ${isGraph() ? "edges" : "drawing"}.`),
    ...(isGraph() ? graphProblems() : state.grids.flatMap(gridProblems)),
  ]).filter(Boolean);
}
