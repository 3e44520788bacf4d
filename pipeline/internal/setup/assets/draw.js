// Draws the frame, the tracks, and over them the maze.
const pen = canvas.getContext("2d");
const INK = "#1c2430", STRAY = "#e0143c", GOAL = "#c2388f", CHOSEN = "#e8590c";
let hovered = null, isDue = false;

function trace(points, { fill, stroke, width = 1, closed = !!fill }) {
  pen.beginPath();
  points.forEach((p) => pen.lineTo(...p));
  if (closed) pen.closePath();
  paint(fill, stroke, width);
}

function paint(fillStyle, strokeStyle, lineWidth) {
  if (fillStyle) Object.assign(pen, { fillStyle }).fill();
  if (strokeStyle) Object.assign(pen, { strokeStyle, lineWidth, lineCap: "round" }).stroke();
}

function dot(p, radius, fill, stroke, width = 1) {
  pen.beginPath();
  pen.arc(...p, radius, 0, 2 * Math.PI);
  paint(fill, stroke, width);
}

function write(text, p, size, fillStyle = INK) {
  Object.assign(pen, { font: `600 ${size}px sans-serif`, textAlign: "center", textBaseline: "middle", strokeStyle: "#fff", lineWidth: 3, lineJoin: "round", fillStyle });
  const short = text.length > 14 ? `${text.slice(0, 13)}…` : text;
  pen.strokeText(short, ...p);
  pen.fillText(short, ...p);
}

const tileAround = (cell, reach = 0.5) => boxOf([placeOf(cell)], reach);

function wallEnds(wall) {
  const [, ne, se, sw] = tileAround(wall);
  return [wall.endsWith("e") ? ne : sw, se];
}

function drawGrid(grid, onScreen, size) {
  const missing = new Set(grid.missing), unseen = new Set(grid.unseen);
  for (const cell of cellsOf({ ...grid, round: false })) {
    if (!inArena(grid, ...placeOf(cell))) {
      trace(tileAround(cell).map(onScreen), { fill: "#39424f28" });
      continue;
    }
    trace(tileAround(cell).map(onScreen), { fill: unseen.has(cell) ? "#39424f70" : missing.has(cell) ? "#39424fb0" : null, stroke: "#1c243040", closed: true });
    if (unseen.has(cell) && size > 16) write("?", onScreen(placeOf(cell)), 12, "#566070");
  }
  for (const wall of grid.walls) trace(wallEnds(wall).map(onScreen), { stroke: INK, width: Math.max(2, Math.min(5, size / 10)) });
  if (grid.goal) trace(tileAround(grid.goal, 0.46).map(onScreen), { fill: `${GOAL}40`, stroke: GOAL, width: 2.5 });
  const letters = Math.max(10, Math.min(17, size / 2.6)), corner = (cell) => onScreen(placeOf(cell).map((value) => value - 0.24));
  if (grid.goal) write("G", corner(grid.goal), letters, GOAL);
  for (const cell of unique(Object.values(grid.starts))) {
    trace(tileAround(cell, 0.46).map(onScreen), { stroke: "#0b8a60", width: 2, closed: true });
    write(Object.keys(grid.starts).filter((trial) => grid.starts[trial] === cell).join("+"), corner(cell), letters, "#0b6b4f");
  }
  if (hovered && shown.tool !== "place") trace((shown.tool === "walls" ? wallEnds(hovered) : tileAround(hovered)).map(onScreen), { stroke: CHOSEN, width: 3, closed: true });
}

function drawGraph(floor, onScreen, size) {
  const at = (name) => onScreen(floor.place(name)), own = new Set(floor.edges), radius = Math.max(3, Math.min(8, size / 7)), goals = goalsOf(shown.label);
  for (const edge of worldEdges(shown.label)) {
    const ends = [at(edge.from), at(edge.to)], isHovered = hovered === edge;
    if (own.has(edge)) trace(ends, { stroke: "#fffc", width: 4.5 });
    pen.setLineDash(own.has(edge) ? [] : [2, 6]);
    trace(ends, { stroke: isHovered ? CHOSEN : own.has(edge) ? INK : "#1c243070", width: isHovered ? 4 : 2 });
    pen.setLineDash([]);
    if (!edge.one_way || !own.has(edge)) continue;
    const tip = between(...ends, 0.62), angle = Math.atan2(ends[0][1] - ends[1][1], ends[0][0] - ends[1][0]);
    trace([tip, ...[-0.45, 0.45].map((spread) => [tip[0] + 13 * Math.cos(angle + spread), tip[1] + 13 * Math.sin(angle + spread)])], { fill: INK, stroke: "#fff" });
  }
  const anchored = new Map(shown.tool === "place" ? placerOf(shown.rig).anchors : []);
  for (const name of shownNodes(floor)) {
    const isChosen = name === shown.node || name === hovered;
    dot(at(name), radius + (goals.has(name) ? 3 : 0), goals.has(name) ? GOAL : "#fff", isChosen ? CHOSEN : INK, isChosen ? 3.5 : 1.5);
    if ((size > 34 || isChosen) && !anchored.has(name)) write(name, [at(name)[0], at(name)[1] - radius - 9], 12);
  }
}

function drawFrame(toScreen) {
  const corners = frameCorners();
  if (!corners) return;
  const [low, , high] = boxOf(corners.map((p) => project(toScreen, p)));
  pen.globalAlpha = byId("frame-strength").valueAsNumber;
  pen.drawImage(videoFrames.get(shown.rig).picture, ...low, high[0] - low[0], high[1] - low[1]);
  pen.globalAlpha = 1;
}

function draw() {
  [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  pen.scale(devicePixelRatio, devicePixelRatio);
  const toScreen = screenMap(), picture = densityPicture(), floor = floorOf(shown.label), toMaze = floor && toMazeOf(shown.rig, floor), fit = fitOf(shown.rig, shown.label, floor);
  drawFrame(toScreen);
  pen.drawImage(picture, 0, 0, picture.width * GRAIN, picture.height * GRAIN);
  for (const { points } of tracksOf(shown.rig, shown.label)) {
    dot(project(toScreen, points.at(-1)), 3, "#f0b400", "#fff");
    dot(project(toScreen, points[0]), 3, "#12a474", "#fff");
  }
  if (toMaze) {
    const map = compose(toScreen, inverse(toMaze)), onScreen = (p) => project(map, p), middle = centreOf(floor.box);
    const size = distance(onScreen(middle), onScreen([middle[0] + floor.unit, middle[1]]));
    if (isGraph()) drawGraph(floor, onScreen, size);
    else drawGrid(gridOf(shown.label), onScreen, size);
    if (!isGraph() || shown.tool === "place") trace(floor.box.map(onScreen), { stroke: shown.tool === "place" ? CHOSEN : INK, width: 1.5, closed: true });
    for (const move of unique((fit?.barred ?? []).map(JSON.stringify)).map((text) => JSON.parse(text))) {
      const ends = move.map((name) => onScreen(floor.place(name)));
      trace([between(...ends, 0.25), between(...ends, 0.75)], { stroke: STRAY, width: 3 });
    }
  }
  pen.fillStyle = STRAY;
  for (const p of evenly(fit?.strays ?? [], 8000)) pen.fillRect(...project(toScreen, p).map((value) => value - 1.25), 2.5, 2.5);
  showHandles(floor);
  showFit(fit, floor);
}

function redraw() {
  if (!isDue) requestAnimationFrame(() => draw(isDue = false));
  isDue = true;
}
