// Brings the whole page up to date with the state, and starts it.
let lastSaid = "";

// say puts a remark in the hint's place, where it outlasts the redrawing that the same click causes.
function say(remark) {
  lastSaid = remark;
  Object.assign(byId("hint"), { textContent: remark, className: "said" });
  setTimeout(() => (lastSaid = ""));
}

function refresh() {
  if (!rigNames().includes(shown.rig)) shown.rig = rigNames()[0];
  shown.label = labels().find((label) => sameLabel(label, shown.label)) ?? labels()[0];
  if (!currentTool()) shown.tool = "place";
  if (!nodeNamed(shown.node)) shown.node = null;
  hovered = null;
  showChoices("tools", tools().map(({ name, title }) => ({ value: name, text: title })), shown.tool, (tool) => refresh(Object.assign(shown, { tool, node: null })));
  for (const options of document.querySelectorAll("[data-for]")) options.hidden = options.dataset.for !== shown.tool;
  if (!lastSaid) Object.assign(byId("hint"), { textContent: currentTool().hint(), className: "" });
  Object.assign(byId("node-name"), { value: shown.node ?? "", disabled: shown.node === null });
  byId("node-delete").disabled = shown.node === null;
  byId("undo").disabled = !past.length;
  byId("redo").disabled = !future.length;
  showMaze();
  showFrame();
  redraw();
  // A field commits as the focus leaves it. Rebuilding at once would destroy the field or button that the focus is going to.
  setTimeout(showRebuilt);
}

let isPressed = false;

function showRebuilt() {
  if (isPressed) return;
  const focused = document.activeElement.id;
  showRig();
  showFiles();
  if (focused && document.activeElement.id !== focused) byId(focused)?.focus();
}

addEventListener("pointerdown", () => (isPressed = true), true);
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (isPressed = false), true);
addEventListener("click", ({ target }) => target.matches("select, input, option") || setTimeout(showRebuilt));

byId("undo").onclick = () => travel(past, future);
byId("redo").onclick = () => travel(future, past);

guessAtFirst();
shown.rig = rigNames()[0];
shown.label = labelWithTracks(shown.rig) ?? labels()[0];
commit();
showRebuilt();
viewAll();
new ResizeObserver(() => {
  if (canvas.clientWidth !== view.width) viewAll();
  view.width = canvas.clientWidth;
  draw();
}).observe(canvas);
