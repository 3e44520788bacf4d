// Draws a trial as SVG. Lengths are in cells, with the centre of cell (x, y) at (x, y).
const colours = { track: "#a04fc4", path: "#222222", missing: "#bcc1c9", goal: "#ea8b9c", grid: "#eceef2" };

function shape(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent?.append(element);
  return element;
}

function pairs(flat = []) {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

function unpackTrack(packed) {
  const perCell = 50;
  let x = 0, y = 0;
  return pairs(packed).map(([dx, dy]) => [(x += dx) / perCell, (y += dy) / perCell]);
}

// The view takes in a track that strays from the maze, so that a wrong calibration can be seen.
function viewBox(maze, track) {
  const span = (size, axis) => {
    let low = 0.5, high = size + 0.5;
    for (const point of track) {
      low = Math.max(Math.min(low, point[axis]), -2 * size);
      high = Math.min(Math.max(high, point[axis]), 3 * size);
    }
    return [low - 0.1, high - low + 0.2];
  };
  const [x, width] = span(maze.width, 0), [y, height] = span(maze.height, 1);
  return `${x} ${y} ${width} ${height}`;
}

function drawMaze(svg, maze, start) {
  const tile = ([x, y], fill) => shape(svg, "rect", { x: x - 0.5, y: y - 0.5, width: 1, height: 1, fill, "shape-rendering": "crispEdges" });
  let lines = "";
  for (let x = 1; x < maze.width; x++) lines += `M${x + 0.5} .5v${maze.height}`;
  for (let y = 1; y < maze.height; y++) lines += `M.5 ${y + 0.5}h${maze.width}`;
  shape(svg, "path", { d: lines, stroke: colours.grid, "stroke-width": 0.025 });
  for (const cell of maze.missing) tile(cell, colours.missing);
  tile(maze.goal, colours.goal);
  shape(svg, "rect", { x: 0.5, y: 0.5, width: maze.width, height: maze.height, stroke: colours.path, "stroke-width": 0.04 });
  if (start) shape(svg, "circle", { cx: start[0], cy: start[1], r: 0.38, stroke: colours.path, "stroke-width": 0.04 });
}

function drawPath(svg, cells, width) {
  let moves = "", jumps = "";
  cells.slice(1).forEach(([x, y], i) => {
    const [fromX, fromY] = cells[i], line = `M${fromX} ${fromY}L${x} ${y}`;
    if (Math.abs(x - fromX) + Math.abs(y - fromY) > 1) jumps += line;
    else moves += line;
  });
  shape(svg, "path", { class: "path", d: moves, stroke: colours.path, "stroke-width": width });
  shape(svg, "path", { class: "jumps", d: jumps, stroke: colours.path, "stroke-width": width / 2, "stroke-dasharray": "0.1 0.16" });
  const [cx, cy] = cells.at(-1);
  shape(svg, "circle", { class: "end", cx, cy, r: 0.12 + width / 2, fill: colours.path });
}

// Each agent keeps to a lane of its own within the cells, so that equal paths do not hide each other.
function drawAgents(svg, agents, shown) {
  agents.forEach(({ layer, colour, path }, i) => {
    if (!shown(layer)) return;
    const lane = 0.6 * ((i + 0.5) / agents.length - 0.5);
    const points = pairs(path).map(([x, y]) => [x + lane, y + lane]).join(" ");
    shape(svg, "polyline", { class: "agent", points, stroke: colour, "stroke-width": 0.035, opacity: 0.8 });
  });
}

function drawTrial(maze, trial, { agents = [], shown = () => true, step = Infinity, width = 0.09 }) {
  const track = shown("track") ? unpackTrack(trial.track) : [];
  const svg = shape(null, "svg", {
    viewBox: viewBox(maze, track), role: "img", "aria-label": `Maze ${maze.number}, trial ${trial.number}`,
    fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round",
  });
  drawMaze(svg, maze, maze.starts[trial.number]);
  drawAgents(svg, agents, shown);
  if (trial.path && shown("path")) drawPath(svg, pairs(trial.path).slice(0, step + 1), width);
  if (track.length) shape(svg, "polyline", { class: "track", points: track.join(" "), stroke: colours.track, "stroke-width": width / 2 });
  return svg;
}
