// The canvas as a window on the log's units, and the making of elements. Users' text only ever goes in as textContent.
const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function showChoices(id, choices, chosen, choose) {
  const hadFocus = byId(id).contains(document.activeElement);
  byId(id).replaceChildren(...choices.map(({ value, text = value, ...rest }) =>
    element("button", { ...rest, value, textContent: text, ariaPressed: String(value === chosen), onclick: () => choose(value) })));
  if (hadFocus) byId(id).querySelector("[aria-pressed=true]")?.focus();
}

const canvas = byId("canvas"), view = { centre: [0, 0], scale: 1, yUp: false }, upwards = new Map();

// isYUp says which way to show y. Pictures count it downwards; Unity's floor, and any rig whose corners are mirrored, upwards.
function isYUp(rig) {
  const corners = loaded.rigs.find(({ name }) => name === rig)?.own.corners;
  return upwards.get(rig) ?? (corners && !same(corners, INIT_CORNERS) ? areaOf(corners) < 0 : sourcesOf(rig).some((source) => /UXF|Unity/i.test(source.format)));
}

function screenMap() {
  const down = view.yUp ? -view.scale : view.scale;
  return [view.scale, 0, canvas.clientWidth / 2 - view.scale * view.centre[0], 0, down, canvas.clientHeight / 2 - down * view.centre[1], 0, 0, 1];
}

function pointerAt(event) {
  const { left, top } = canvas.getBoundingClientRect();
  return project(inverse(screenMap()), [event.clientX - left, event.clientY - top]);
}

function viewAll() {
  const MARGIN = 44, floor = floorOf(shown.label), corners = floor?.names.length ? cornersOf(shown.rig, floor) : null;
  const points = [...bodyOf(pointsOf(tracksOf(shown.rig))), ...(corners ?? []), ...(frameCorners() ?? [])], [low, , high] = points.length ? boxOf(points) : INIT_CORNERS;
  const scale = Math.min((canvas.clientWidth - 2 * MARGIN) / (high[0] - low[0]), (canvas.clientHeight - 2 * MARGIN) / (high[1] - low[1]));
  Object.assign(view, { centre: between(low, high, 0.5), scale: scale > 0 && scale < Infinity ? scale : 1, yUp: isYUp(shown.rig) });
  redraw();
}

function zoom(factor, about = view.centre) {
  view.centre = between(about, view.centre, 1 / factor);
  view.scale *= factor;
  redraw();
}

byId("zoom-in").onclick = () => zoom(1.4);
byId("zoom-out").onclick = () => zoom(1 / 1.4);
byId("zoom-all").onclick = viewAll;
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 400), pointerAt(event));
}, { passive: false });
