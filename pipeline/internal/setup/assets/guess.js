// The first guess: it fills in only what the study has not said.
const INIT_CORNERS = boxOf([[0, 0], [200, 200]]);
const isUnset = (rig) => !isPlaced(placerOf(rig)) || same(placerOf(rig).corners, INIT_CORNERS);
const labelWithTracks = (rig) => unique(tracksOf(rig).map((track) => track.label)).find(floorOf);

// splitGroups gives groups their own rigs if their tracks lie in different places, as a camera's and a game's do.
function splitGroups() {
  const sharing = sourcesOf("default").filter((source) => source.tracks?.length);
  const boxes = sharing.map((source) => boxOf(bodyOf(pointsOf(source.tracks))));
  const differs = (box) => [0, 2].some((corner) => distance(box[corner], boxes[0][corner]) > 0.4 * distance(boxes[0][0], boxes[0][2]));
  if (isUnset("default") && boxes.some(differs)) sharing.forEach((source) => ownOf(source.group));
}

// guessMazes draws every maze afresh, as a grid, an arena or a graph, or as whichever the tracks suggest.
function guessMazes(kind, spacing) {
  const lead = rigNames()[0], some = tracksOf(lead), outline = some.length ? outlineOf(some, isYUp(lead)) : null, isSeen = outline?.quads.length > 0;
  const lattice = isSeen && [undefined, "grid"].includes(kind) ? guessLattice(some, outline) : null;
  const graph = isSeen && (kind === "graph" || (!kind && !lattice?.isClear && isUnset(lead))) ? guessGraph(some, outline.extent, spacing) : null;
  kind ??= lattice?.isClear || !isSeen ? "grid" : graph?.isClear ? "graph" : "arena";
  Object.assign(state, { kind, grids: [], nodes: [], edges: [], trials: structuredClone(loaded.trials) });
  if (isGraph()) {
    Object.assign(state, { nodes: graph?.nodes ?? [], edges: graph?.edges ?? [], spacing: graph?.spacing });
    for (const rig of ["default", lead].filter(rigNamed)) setPlacer(rig);
  } else {
    const shape = (kind === "grid" && lattice) || (isSeen ? guessArena(outline) : { width: 10, height: 10, round: false, quad: INIT_CORNERS });
    if (isUnset(lead)) placeAt(lead, gridFloor(emptyGrid("", shape)), shape.quad);
    else if (lattice) Object.assign(shape, sizeWithin(placerOf(lead).corners, shape));
    state.grids = labels().map((label) => guessDrawing(label, shape));
  }
}

// sizeWithin counts the lattice's cells between corners that the study already gives.
function sizeWithin(corners, lattice) {
  if (!corners) return {};
  const toCells = fitMap(lattice.quad, boxOf([[0, 0], [lattice.width, lattice.height]])), [nw, ne, , sw] = corners.map((p) => project(toCells, p));
  const [width, height] = [ne, sw].map((p) => Math.max(1, Math.min(200, Math.round(distance(nw, p)) || 1)));
  return { width, height };
}

// suits reports whether the tracks lie on the maze and reach over a fair part of it.
function suits(rig, label) {
  const floor = floorOf(label), corners = cornersOf(rig, floor);
  return fitOf(rig, label)?.onFloor > 0.9 && extentOf(pointsOf(tracksOf(rig))) > distance(corners[0], corners[2]) / 4;
}

function placeUnsetRigs() {
  for (const rig of rigNames().slice(isDrawn ? 0 : 1).filter(isUnset)) {
    const label = labelWithTracks(rig);
    if (label === undefined || (isDrawn && suits(rig, label))) continue;
    // A graph's logs are often in its nodes' units, and then the corners of a new study are only in the way.
    if (isGraph() && isPlaced(placerOf(rig)) && measureFit(tracksOf(rig, label), floorOf(label), IDENTITY).verdict === "good") {
      for (const name of ["default", rig].filter(rigNamed).filter(isUnset)) setPlacer(name);
    }
    if (!isGraph() || !suits(rig, label)) snapToTracks(rig, label, false);
    state.placedByGuess = true;
  }
}

function guessAs(kind, spacing) {
  for (const rig of state.rigs) {
    const { corners, anchors } = loaded.rigs.find(({ name }) => name === rig.name)?.own ?? {};
    setPlacer(rig.name, corners ? "corners" : anchors && "anchors", structuredClone(corners ?? anchors));
  }
  guessMazes(kind, spacing);
  placeUnsetRigs();
}

function guessAtFirst() {
  const label = labelWithTracks("default");
  if (!isDrawn || (label !== undefined && !suits("default", label))) splitGroups();
  if (!isDrawn) return guessAs();
  placeUnsetRigs();
  if (isGraph()) return;
  for (const label of labels().filter((label) => !gridOf(label))) state.grids.push(guessDrawing(label, state.grids[0]));
}
