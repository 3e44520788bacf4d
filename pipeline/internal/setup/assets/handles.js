// The corners or anchors, as buttons that can be dragged, or nudged with the arrow keys.
function handlesOf(floor) {
  const corners = floor?.names.length ? cornersOf(shown.rig, floor) : null;
  return placerOf(shown.rig).anchors ?? (corners ?? []).map((p, i) => [CORNERS[i], p]);
}

function moveHandle(index, p) {
  const pairs = structuredClone(handlesOf(floorOf(shown.label)));
  pairs[index][1] = p;
  if (placerOf(shown.rig).anchors) setPlacer(shown.rig, "anchors", pairs);
  else setPlacer(shown.rig, "corners", pairs.map(([, corner]) => corner));
}

const toPixel = (p) => p.map((value) => rounded(value, 1000 / view.scale));

function newHandle(index) {
  const at = () => handlesOf(floorOf(shown.label))[index][1];
  return element("button", {
    className: "handle",
    onpointerdown(event) {
      const from = at(), grabbed = pointerAt(event);
      drag(event, (p) => moveHandle(index, toPixel(from.map((value, axis) => value + p[axis] - grabbed[axis]))));
    },
    ondblclick: () => placerOf(shown.rig).anchors && commit(setPlacer(shown.rig, "anchors", placerOf(shown.rig).anchors.filter((_, i) => i !== index))),
    onkeydown(event) {
      const down = view.yUp ? -1 : 1, way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -down], ArrowDown: [0, down] }[event.key];
      if (!way) return;
      event.preventDefault();
      commit(moveHandle(index, toPixel(at().map((value, axis) => value + way[axis] * (event.shiftKey ? 10 : 1) / view.scale))));
    },
  }, element("span"));
}

// showHandles reuses the buttons, since one that was replaced would drop out of the hand that drags it.
function showHandles(floor) {
  const pairs = shown.tool === "place" ? handlesOf(floor) : [], holder = byId("handles");
  while (holder.children.length > pairs.length) holder.lastChild.remove();
  pairs.forEach(([name, p], i) => {
    const handle = holder.children[i] ?? holder.appendChild(newHandle(i)), [x, y] = project(screenMap(), p);
    handle.firstChild.textContent = placerOf(shown.rig).anchors ? name : name.toUpperCase();
    Object.assign(handle.style, { left: `${x}px`, top: `${y}px` });
  });
}

// reorient turns or flips the maze over the tracks. While all mazes are guesses they follow, so it only says which way is north.
function reorient(change) {
  const floor = floorOf(shown.label), allGuessed = !isGraph() && state.grids.every((grid) => grid.guessed);
  const quads = (allGuessed ? rigNames() : [shown.rig]).map((rig) => [rig, floor && cornersOf(rig, floor)]).filter(([, quad]) => quad);
  if (allGuessed && change === turned) for (const grid of state.grids) [grid.width, grid.height] = [grid.height, grid.width];
  for (const [rig, quad] of quads) placeAt(rig, floorOf(shown.label), change(quad));
  commit();
}

byId("turn").onclick = () => reorient(turned);
byId("flip").onclick = () => reorient(flipped);
byId("snap").onclick = () => commit(snapToTracks(shown.rig, shown.label, true));

const PLACE_TOOL = {
  name: "place", title: "Place",
  hint: () => (placerOf(shown.rig).anchors ? "Drag each anchor to where its node lies. Click a node to add one; double-click one to remove it."
    : "Drag the corners to the maze’s outer corners, or drag the whole maze. Arrow keys nudge a corner."),
  press(event, { p, floor }) {
    const corners = cornersOf(shown.rig, floor), grabbed = pointerAt(event), { anchors } = placerOf(shown.rig);
    const node = isGraph() ? nodeUnder(event, floor) : floor.nodeAt(p);
    if (![0, 1].every((axis) => p[axis] > floor.box[0][axis] && p[axis] < floor.box[2][axis])) return pan(event);
    drag(event, (to) => placeAt(shown.rig, floor, corners.map((corner) => corner.map((value, axis) => value + to[axis] - grabbed[axis]))), () => {
      if (anchors && node && !anchors.some(([name]) => name === node)) placeAt(shown.rig, floor, corners, [...anchors.map(([name]) => name), node]);
    });
  },
};
