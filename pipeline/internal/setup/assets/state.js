// study is what predmap read, and never changes. state is what will be saved, and shown is what is being looked at.
const study = { settings: [], rigs: [], grids: [], labels: [], sources: [], named: [], ...JSON.parse(document.getElementById("study").textContent) };
const tracks = study.sources.flatMap((source) => (source.tracks ?? []).filter((track) => track.points.length).map((track) => ({ ...track, source })));
const isDrawn = study.grids.length > 0 || !!study.nodes;
const CORNERS = ["nw", "ne", "se", "sw"];

// Users' names are kept out of objects' keys, where some would mean something else.
function readRig({ name, own: { corners, anchors, ...own } }) {
  const isPoint = (p) => Array.isArray(p) && p.length === 2;
  const quad = CORNERS.map((key) => Object.entries(corners ?? {}).find(([written]) => written.toLowerCase() === key)?.[1]);
  const pairs = Object.entries(anchors ?? {}).filter(([, p]) => isPoint(p));
  if (pairs.length) own.anchors = pairs;
  else if (quad.every(isPoint)) own.corners = quad;
  return { name, own };
}

const loaded = {
  kind: study.nodes ? "graph" : "grid",
  rigs: study.rigs.map(readRig),
  grids: study.grids,
  nodes: (study.nodes?.rows ?? []).map((row) => ({ ...row, x: Number(row.x), y: Number(row.y) })),
  edges: study.edges?.rows ?? [],
  trials: study.trials?.rows ?? [],
};
let state = structuredClone(loaded);
const shown = { rig: "default", label: "1", tool: "place", node: null };

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const unique = (items) => [...new Set(items)];
const numbers = new Map(study.named.map(({ name, number }) => [name.toLowerCase(), number]));
const identityOf = (label) => (/^\d+$/.test(label) ? Number(label) : numbers.get(label.toLowerCase()) ?? label.toLowerCase());
const sameLabel = (a, b) => a === b || identityOf(a) === identityOf(b);
const isGraph = () => state.kind === "graph";

function labels() {
  const drawn = isGraph() ? state.edges.map((edge) => edge.maze).filter(Boolean) : state.grids.map((grid) => grid.label);
  const all = unique([...drawn, ...study.labels]).filter((label, i, list) => list.findIndex((other) => sameLabel(other, label)) === i);
  return all.length ? all.sort((a, b) => a.localeCompare(b, "en", { numeric: true })) : ["1"];
}

const rigNamed = (name) => state.rigs.find((rig) => rig.name === name);
const rigOfSource = (source) => (source.rig === "default" && rigNamed(source.group) ? source.group : source.rig);
const settingOf = (name, key) => rigNamed(name)?.own[key] ?? rigNamed("default")?.own[key];
const tracksOf = (rig, label) => tracks.filter((track) => rigOfSource(track.source) === rig && (label === undefined || sameLabel(track.label, label)));
const pointsOf = (some) => some.flatMap((track) => track.points);

function ownOf(name) {
  if (!rigNamed(name)) state.rigs.push({ name, own: {} });
  return rigNamed(name).own;
}

// rigNames lists the rigs that read logs, the one with the most track first.
function rigNames() {
  const weight = (name) => sum(tracksOf(name).map((track) => track.points.length));
  const used = unique(study.sources.map(rigOfSource)).sort((a, b) => weight(b) - weight(a));
  return used.length ? used : unique(["default", ...state.rigs.map((rig) => rig.name)]);
}

const past = [], future = [];
let committed = "";

// commit ends a step that can be undone.
function commit() {
  followTracks();
  const now = JSON.stringify(state);
  if (now !== committed && committed) {
    past.push(committed);
    future.length = 0;
  }
  committed = now;
  refresh();
}

function travel(from, to) {
  if (!from.length) return;
  to.push(committed);
  committed = from.pop();
  state = JSON.parse(committed);
  refresh();
}
