// What a click does on a graph.
const REACH = 12;
const editGraph = (change) => keepingPlaces(shown.label, () => change(delete state.spacing));
const trialsOf = (label) => state.trials.filter((row) => sameLabel(row.maze, label));
const goalsOf = (label) => new Set(trialsOf(label).map((row) => row.goal));

// shownNodes are those of the floor's world, and those that no edge has joined to any world yet.
function shownNodes(floor) {
  const joined = new Set(endsOf(state.edges));
  return unique([...floor.names, ...state.nodes.map((node) => node.node).filter((name) => !joined.has(name))]);
}

// nearestUnder returns the item whose two ends, given as nodes, pass nearest to the pointer and within reach: REACH pixels, or some units if that is more.
function nearestUnder(event, floor, items, ends, units = 0) {
  const toLog = inverse(toMazeOf(shown.rig, floor)), p = pointerAt(event);
  const away = (item) => view.scale * fromSegment(p, ...ends(item).map((name) => project(toLog, floor.place(name)))), nearest = least(items, away);
  if (nearest === undefined) return null;
  const [x, y] = floor.place(ends(nearest)[0]), unit = view.scale * distance(project(toLog, [x, y]), project(toLog, [x + floor.unit, y]));
  return away(nearest) < Math.max(REACH, Math.min(2 * REACH, units * unit)) ? nearest : null;
}

const nodeUnder = (event, floor) => nearestUnder(event, floor, shownNodes(floor), (name) => [name, name], 0.25);

function pressNode(event, { p, target, toMaze, floor }) {
  const position = (place) => ({ x: rounded(place[0], 10 * floor.unit), y: rounded(place[1], 10 * floor.unit) });
  shown.node = target;
  for (let number = state.nodes.length + 1; shown.node === null; number++) {
    if (!nodeNamed(`n${number}`)) editGraph(() => state.nodes.push({ node: (shown.node = `n${number}`), ...position(p) }));
  }
  drag(event, (to) => editGraph(() => Object.assign(nodeNamed(shown.node), position(project(toMaze, to)))));
}

function pressEdge(_, { target }) {
  const oneWay = byId("one-way").checked, change = (a, b, edge) => editGraph(() => setEdge(shown.label, byId("this-maze").checked, a, b, edge));
  const join = (from, to) => change(from, to, { from, to, one_way: oneWay ? "yes" : "" });
  if (typeof target !== "string") {
    if (!edgesOf(shown.label).includes(target)) join(target.from, target.to);
    else if (oneWay) join(...(target.one_way ? [target.to, target.from] : [target.from, target.to]));
    else change(target.from, target.to);
  } else if (shown.node !== null && shown.node !== target) join(shown.node, target);
  shown.node = typeof target === "string" && shown.node === null ? target : null;
  commit();
}

function pressGoal(_, { target }) {
  const [from, to] = ["goal-from", "goal-to"].map((id) => byId(id).valueAsNumber);
  const rows = trialsOf(shown.label).filter((row) => !(Number(row.trial) < from || Number(row.trial) > to)), isSet = rows.every((row) => row.goal === target);
  if (!rows.length) return say(study.trials ? "trials.csv has no row for those trials of this maze." : "Write each trial’s goal in the goal column of your trial sheet.");
  for (const row of rows) row.goal = isSet ? "none" : target;
  commit();
  say(`${isSet ? "No goal" : `Goal ${target}`} for ${rows.length} of this maze’s ${trialsOf(shown.label).length} rows in trials.csv.`);
}

function renameNode(old, name) {
  if (name === old) return;
  if (!name || /^none$/i.test(name) || nodeNamed(name)) return say("A node needs a name of its own, other than “none”.");
  if (/^[=+@-]/.test(name) && !/^-\d+$/.test(name)) return say("A spreadsheet would take that name for a formula.");
  for (const [rows, key] of [[state.nodes, "node"], [state.edges, "from"], [state.edges, "to"], [state.trials, "goal"], ...state.rigs.map(({ own }) => [own.anchors ?? [], 0])]) {
    for (const row of rows) if (row[key] === old) row[key] = name;
  }
  shown.node = name;
  commit(delete state.spacing);
}

function deleteNode() {
  const name = shown.node;
  if (name === null) return;
  commit(editGraph(() => {
    removeEdges((edge) => edge.from === name || edge.to === name);
    state.nodes = state.nodes.filter((node) => node.node !== name);
  }));
}

const GRAPH_TOOLS = [
  PLACE_TOOL,
  { name: "nodes", title: "Nodes", hint: () => "Click to add a node or to choose one, and drag to move it.", target: (_, event, floor) => nodeUnder(event, floor), anywhere: true, press: pressNode },
  {
    name: "edges", title: "Edges", press: pressEdge,
    hint: () => (byId("one-way").checked ? "Click two nodes to join the first to the second. Click an edge to make it one-way, or to reverse it." : "Click two nodes to join them. Click an edge to remove it."),
    target: (_, event, floor) => nodeUnder(event, floor) ?? [floor.edges, worldEdges(shown.label)].map((edges) => nearestUnder(event, floor, edges, (edge) => [edge.from, edge.to])).find(Boolean) ?? null,
  },
  { name: "goals", title: "Goals", hint: () => "Click the goal of these trials, or click it again for none. A trial starts where its track does.", target: (_, event, floor) => nodeUnder(event, floor), press: pressGoal },
];

byId("node-name").onchange = ({ target }) => shown.node !== null && renameNode(shown.node, target.value.trim());
byId("node-delete").onclick = deleteNode;
byId("no-nodes").onclick = () => commit(editGraph(() => Object.assign(state, { nodes: [], edges: [] })));
byId("one-way").onchange = () => refresh();
