// Where a maze lies in a rig's logs: by corners, by anchors, or for a graph by neither.
const floorOf = (label) => (isGraph() ? graphFloor(label) : gridOf(label) && gridFloor(gridOf(label)));
const isPlaced = (own) => !!(own?.corners || own?.anchors);

// placerOf returns the settings that place a rig, which are the default's unless it has its own.
const placerOf = (rig) => [rigNamed(rig)?.own, rigNamed("default")?.own].find(isPlaced) ?? {};

// toMazeOf returns the map from a rig's logs to a floor, or null if its settings give none.
function toMazeOf(rig, floor) {
  const { corners, anchors } = placerOf(rig);
  if (corners) return isConvex(corners) ? fitMap(corners, floor.box) : null;
  if (!anchors) return isGraph() ? IDENTITY : null;
  if (anchors.length < 2 || !anchors.every(([name]) => floor.place(name))) return null;
  const kinds = hullOf(floor.names.map(floor.place)).length > 2 ? [PERSPECTIVE, AFFINE] : [PERSPECTIVE, AFFINE, SIMILAR];
  return fitMap(anchors.map(([, p]) => p), anchors.map(([name]) => floor.place(name)), kinds, 100);
}

function cornersOf(rig, floor) {
  const toMaze = toMazeOf(rig, floor);
  return placerOf(rig).corners ?? (toMaze && floor.box.map((p) => project(inverse(toMaze), p)));
}

function setPlacer(rig, key, value) {
  const own = ownOf(rig);
  delete own.corners;
  delete own.anchors;
  if (key) own[key] = value;
}

// placeAt puts a floor's corners on quad. A rig that has anchors keeps them, and they move.
function placeAt(rig, floor, quad, anchored = placerOf(rig).anchors?.map(([name]) => name)) {
  const tidy = (p) => p.map((value) => rounded(value, distance(quad[0], quad[2]))), toLog = fitMap(floor.box, quad);
  if (anchored?.every(floor.place) && toLog) setPlacer(rig, "anchors", anchored.map((name) => [name, tidy(project(toLog, floor.place(name)))]));
  else setPlacer(rig, "corners", quad.map(tidy));
}

// outermost picks up to four nodes that are far apart, to be anchors.
function outermost(floor) {
  const chosen = [];
  for (const corner of floor.box) chosen.push(least(floor.names.filter((name) => !chosen.includes(name)), (name) => distance(floor.place(name), corner)));
  return chosen.filter((name) => name !== undefined);
}

const turned = ([nw, ne, se, sw]) => [ne, se, sw, nw];
const flipped = ([nw, ne, se, sw]) => [ne, nw, sw, se];

// keepingPlaces changes a graph without moving it over the tracks, though its box and its anchors' nodes may change.
function keepingPlaces(label, change) {
  const before = floorOf(label);
  const rigs = rigNames().filter((rig) => isPlaced(placerOf(rig)) && (rig === shown.rig || tracksOf(rig, label).length));
  const maps = rigs.map((rig) => toMazeOf(rig, before));
  change();
  const after = floorOf(label);
  rigs.forEach((rig, i) => {
    const anchored = placerOf(rig).anchors?.map(([name]) => name);
    if (!maps[i] || (anchored ? anchored.every((name) => same(before.place(name), after.place(name))) : same(before.box, after.box))) return;
    placeAt(rig, after, after.box.map((p) => project(inverse(maps[i]), p)), anchored && (anchored.every(after.place) ? anchored : outermost(after)));
  });
}
