// Hands the pointer and the keys to the chosen tool.
const tools = () => (isGraph() ? GRAPH_TOOLS : GRID_TOOLS);
const currentTool = () => tools().find((tool) => tool.name === shown.tool);
let isDragging = false;

// drag follows the pointer until it is let go, as one step to undo. If it never moved, that was a click.
function drag(start, move, click) {
  const held = start.currentTarget, stop = new AbortController(), listen = (type, act) => held.addEventListener(type, act, { signal: stop.signal });
  let hasMoved = false;
  isDragging = true;
  held.setPointerCapture(start.pointerId);
  listen("pointermove", (event) => {
    hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 2;
    if (hasMoved) redraw(move(pointerAt(event)));
  });
  for (const type of ["pointerup", "pointercancel"]) {
    listen(type, () => {
      stop.abort();
      isDragging = false;
      if (!hasMoved && type === "pointerup") click?.();
      commit();
    });
  }
  redraw();
}

function pan(event) {
  const grabbed = pointerAt(event);
  drag(event, (p) => (view.centre = view.centre.map((value, axis) => value + grabbed[axis] - p[axis])));
}

function under(event) {
  const floor = floorOf(shown.label), toMaze = floor && toMazeOf(shown.rig, floor), p = toMaze && project(toMaze, pointerAt(event));
  return toMaze && { floor, toMaze, p, target: currentTool().target?.(p, event, floor) ?? null };
}

canvas.onpointerdown = (event) => {
  // A name that is being typed belongs to the node that was chosen before this press.
  document.activeElement.blur();
  const found = under(event), tool = currentTool();
  if (event.button !== 0 || event.shiftKey || !found || (tool.target && !tool.anywhere && found.target === null)) pan(event);
  else tool.press(event, found);
};

canvas.onpointermove = (event) => {
  const found = isDragging ? null : under(event), cell = found && !isGraph() && tileTarget(found.p);
  byId("position").textContent = `${toPixel(pointerAt(event)).join(", ")}${cell ? ` · cell ${cell}` : ""}`;
  if (hovered !== (found?.target ?? null)) redraw(hovered = found?.target ?? null);
};

canvas.onpointerleave = () => redraw(hovered = null);

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase(), isTyping = event.target.matches("input[type=text], input[type=number]");
  if (isTyping || isDragging) return;
  if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key)) byId(key === "y" || event.shiftKey ? "redo" : "undo").click();
  else if (["delete", "backspace"].includes(key) && shown.tool === "nodes") deleteNode();
  else if (key === "escape") refresh(shown.node = null);
  else return;
  event.preventDefault();
});
