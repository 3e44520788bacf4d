// Draws a trial as SVG, in the nodes' coordinates: the centre of cell (x, y) is at (x, y). Sizes are in the maze's unit.
const colours = { track: "#a8703a", path: "#222222", missing: "#bcc1c9", goal: "#ea8b9c", grid: "#eceef2" };

function shape(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent?.append(element);
  return element;
}

function pairs(flat = []) {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

const placeOf = (maze, node) => (maze.width ? [(node % maze.width) + 1, Math.floor(node / maze.width) + 1] : maze.places[node]);
const cellNode = (maze, [x, y]) => (y - 1) * maze.width + x - 1;

function nodeNamed(maze, name) {
  if (maze.width) return cellNode(maze, name.split(" ").map(Number));
  maze.byName ??= new Map(maze.names.map((own, node) => [own, node]));
  return maze.byName.get(name);
}

// A stored path is x, y, x, y, ... on a grid, and names on a graph.
function nodesOf(maze, path = []) {
  return maze.width ? pairs(path).map((cell) => cellNode(maze, cell)) : path.map((name) => nodeNamed(maze, name));
}

function goalOf(maze, { goal }) {
  if (goal === "none") return -1;
  return goal ? nodeNamed(maze, goal) : maze.goal;
}

function unpackTrack({ track, trackScale }) {
  let x = 0, y = 0;
  return pairs(track).map(([dx, dy]) => [(x += dx) / trackScale, (y += dy) / trackScale]);
}

// The view takes in a track that strays from the maze, so that a wrong calibration can be seen.
function viewBox(maze, track) {
  const span = (axis) => {
    const first = maze.bounds[axis], last = maze.bounds[axis + 2], size = last - first;
    let low = first, high = last;
    for (const point of track) {
      low = Math.max(Math.min(low, point[axis]), first - 2 * size);
      high = Math.min(Math.max(high, point[axis]), last + 2 * size);
    }
    return [low - 0.1 * maze.unit, high - low + 0.2 * maze.unit];
  };
  const [x, width] = span(0), [y, height] = span(1);
  return `${x} ${y} ${width} ${height}`;
}

// A pen is the unit, or more in a maze so large that lines would otherwise vanish.
const penOf = ({ unit, bounds: [west, north, east, south] }) => Math.max(unit, (east - west) / 20, (south - north) / 20);

function drawMaze(svg, maze, start, goal) {
  const pen = penOf(maze), height = maze.bounds[3] - 0.5;
  const tile = ([x, y], fill) => shape(svg, "rect", { x: x - 0.5, y: y - 0.5, width: 1, height: 1, fill, "shape-rendering": "crispEdges" });
  const circle = ([cx, cy], attributes) => shape(svg, "circle", { cx, cy, r: 0.38 * pen, ...attributes });
  if (maze.width) {
    let lines = "";
    for (let x = 1; x < maze.width; x++) lines += `M${x + 0.5} .5v${height}`;
    for (let y = 1; y < height; y++) lines += `M.5 ${y + 0.5}h${maze.width}`;
    shape(svg, "path", { d: lines, stroke: colours.grid, "stroke-width": 0.025 });
    for (const node of maze.missing ?? []) tile(placeOf(maze, node), colours.missing);
    if (goal >= 0) tile(placeOf(maze, goal), colours.goal);
  }
  shape(svg, "path", { d: maze.lines, stroke: maze.width ? colours.path : colours.missing, "stroke-width": 0.04 * pen });
  if (!maze.width && goal >= 0) circle(placeOf(maze, goal), { class: "goal", fill: colours.goal });
  if (start !== undefined) circle(placeOf(maze, start), { stroke: colours.path, "stroke-width": 0.04 * pen });
}

function drawPath(svg, maze, nodes, width) {
  const pen = penOf(maze), moves = new Set(), jumps = new Set();
  nodes.slice(1).forEach((node, i) => {
    const [fromX, fromY] = placeOf(maze, nodes[i]), [x, y] = placeOf(maze, node);
    const moved = maze.moves ? maze.moves[nodes[i]].includes(node) : Math.abs(x - fromX) + Math.abs(y - fromY) <= 1;
    (moved ? moves : jumps).add(`M${fromX} ${fromY}L${x} ${y}`);
  });
  shape(svg, "path", { class: "path", d: [...moves].join(""), stroke: colours.path, "stroke-width": width });
  shape(svg, "path", { class: "jumps", d: [...jumps].join(""), stroke: colours.path, "stroke-width": width / 2, "stroke-dasharray": `${0.1 * pen} ${0.16 * pen}` });
  const [cx, cy] = placeOf(maze, nodes.at(-1));
  shape(svg, "circle", { class: "end", cx, cy, r: 0.12 * pen + width / 2, fill: colours.path });
}

// Each agent keeps to a lane of its own beside the path, so that equal paths do not hide each other.
function drawAgents(svg, maze, agents, shown) {
  const lanes = agents.length + (agents.length % 2);
  agents.forEach(({ layer, colour, path }, i) => {
    if (!shown(layer)) return;
    const lane = 0.6 * maze.unit * ((i + 0.5) / lanes - 0.5);
    const points = nodesOf(maze, path).map((node) => placeOf(maze, node).map((coordinate) => coordinate + lane)).join(" ");
    shape(svg, "polyline", { class: "agent", points, stroke: colour, "stroke-width": 0.035 * penOf(maze), opacity: 0.8 });
  });
}

function drawTrial(maze, trial, { agents = [], shown = () => true, step = Infinity, width = 0.09 }) {
  const track = shown("track") ? unpackTrack(trial) : [], nodes = nodesOf(maze, trial.path), stroke = width * penOf(maze);
  const svg = shape(null, "svg", {
    viewBox: viewBox(maze, track), role: "img", "aria-label": `Maze ${maze.number}, trial ${trial.number}`,
    fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round",
  });
  drawMaze(svg, maze, maze.starts[trial.number] ?? nodes[0], goalOf(maze, trial));
  drawAgents(svg, maze, agents, shown);
  if (trial.path && shown("path")) drawPath(svg, maze, nodes.slice(0, step + 1), stroke);
  if (track.length) shape(svg, "polyline", { class: "track", points: track.join(" "), stroke: colours.track, "stroke-width": stroke / (track.length > 300 ? 5 : 2) });
  return svg;
}
