// A graph is edited as the rows of nodes.csv and edges.csv, so that what else they hold is kept.
const nodeNamed = (name) => state.nodes.find((node) => node.node === name);
const isOwnEdge = (edge, label) => !!edge.maze && sameLabel(edge.maze, label);
const worldOf = (label) => state.edges.find((edge) => isOwnEdge(edge, label) && edge.world)?.world ?? "";
const joins = (edge, a, b) => (edge.from === a && edge.to === b) || (edge.from === b && edge.to === a);
const endsOf = (edges) => edges.flatMap((edge) => [edge.from, edge.to]);

function edgesOf(label) {
  const world = worldOf(label);
  return state.edges.filter((edge) => (edge.maze ? sameLabel(edge.maze, label) : !edge.world || edge.world === world));
}

// worldEdges returns the edges of all the mazes that name this one's world, or else that are linked to it by shared nodes.
function worldEdges(label) {
  const world = worldOf(label), edges = new Set(edgesOf(label));
  let others = labels().filter((other) => worldOf(other) === world).map(edgesOf);
  for (let before = -1; others.length !== before;) {
    const nodes = new Set(endsOf([...edges])), linked = others.filter((some) => world || endsOf(some).some((name) => nodes.has(name)));
    linked.flat().forEach((edge) => edges.add(edge));
    [before, others] = [others.length, others.filter((some) => !linked.includes(some))];
  }
  return [...edges];
}

// graphFloor is gridFloor for a graph. Its unit and box are those of internal/domain/maze.
function graphFloor(label) {
  const places = new Map(state.nodes.map((node) => [node.node, [node.x, node.y]])), all = worldEdges(label), edges = edgesOf(label);
  const isAlone = all.length === state.edges.length && labels().every((other) => worldOf(other) === worldOf(label));
  const names = isAlone ? [...places.keys()] : unique(endsOf(all));
  const pairs = new Map(all.map((edge) => [JSON.stringify([edge.from, edge.to].sort()), distance(places.get(edge.from), places.get(edge.to))]));
  const lengths = Float64Array.from(pairs.values()).sort();
  const unit = (lengths[(lengths.length - 1) >> 1] + lengths[lengths.length >> 1]) / 2 || 1;
  const box = boxOf(names.length ? names.map((name) => places.get(name)) : [[0, 0]], unit / 2);
  const exits = new Map([...places.keys()].map((name) => [name, []])), apart = (a, b) => distance(places.get(a), places.get(b));
  for (const { from, to, one_way } of edges) {
    exits.get(from).push(to);
    if (!one_way) exits.get(to).push(from);
  }
  const leads = (from, to, length, moves) => from === to
    || (moves > 0 && exits.get(from).some((next) => apart(from, next) + apart(next, to) <= length && leads(next, to, length - apart(from, next), moves - 1)));
  let mesh;
  const near = (p) => (mesh ??= meshOf(edges, places, box, unit))(p);
  const offCentre = (p) => near(p).reduce((nearest, { a, b }) => Math.min(nearest, fromSegment(p, a, b) / unit), 1);
  return {
    unit, names, box, edges, goal: "", starts: {}, offCentre,
    place: (name) => places.get(name),
    holds: (p) => offCentre(p) <= 0.65,
    // A track may cut a corner and so miss a node or two, which makes the true way up to √2 times as long.
    bars: (a, b) => !leads(a, b, 1.45 * apart(a, b), 3),
    nodeAt(p) {
      let nearest = null, reach = 0.45 * unit;
      for (const { edge, a, b } of near(p)) {
        if (distance(p, a) < reach) [nearest, reach] = [edge.from, distance(p, a)];
        if (distance(p, b) < reach) [nearest, reach] = [edge.to, distance(p, b)];
      }
      return nearest;
    },
  };
}

// meshOf returns a function that lists the edges that may lie within a unit of a point.
function meshOf(edges, places, box, unit) {
  const side = Math.max(unit / 2, distance(box[0], box[2]) / 400), squares = new Map(), none = [];
  const index = (value, axis) => Math.floor((value - box[0][axis]) / side) + 8, key = (column, row) => column * 4096 + row;
  for (const edge of edges) {
    const a = places.get(edge.from), b = places.get(edge.to), [low, , high] = boxOf([a, b], unit);
    for (let column = index(low[0], 0); column <= index(high[0], 0); column++) {
      for (let row = index(low[1], 1); row <= index(high[1], 1); row++) {
        if (fromSegment([box[0][0] + (column - 7.5) * side, box[0][1] + (row - 7.5) * side], a, b) > 0.7 * (unit + side)) continue;
        if (!squares.has(key(column, row))) squares.set(key(column, row), []);
        squares.get(key(column, row)).push({ edge, a, b });
      }
    }
  }
  return (p) => squares.get(key(index(p[0], 0), index(p[1], 1))) ?? none;
}

// unshare turns an edge that several mazes have into a row for each.
function unshare(edge) {
  const copies = labels().filter((label) => edgesOf(label).includes(edge)).map((label) => ({ ...edge, maze: label, world: worldOf(label) }));
  state.edges.splice(state.edges.indexOf(edge), 1, ...copies);
}

// removeEdges leaves each maze in its world, though the row that named it may go.
function removeEdges(goes) {
  for (const label of labels()) {
    const world = worldOf(label), stays = (edge) => isOwnEdge(edge, label) && !goes(edge);
    if (!world || state.edges.some((edge) => stays(edge) && edge.world)) continue;
    const shared = !state.edges.some(stays) && least(edgesOf(label).filter((edge) => !goes(edge)), (edge) => (edge.world ? 0 : 1));
    if (shared) unshare(shared);
    Object.assign(state.edges.find(stays) ?? {}, { world });
  }
  state.edges = state.edges.filter((edge) => !goes(edge));
}

// setEdge takes away what joins two nodes in a maze, or in all that share it, and then adds the edge if one is given.
function setEdge(label, onlyHere, a, b, edge) {
  const old = edgesOf(label).filter((other) => joins(other, a, b)), world = worldOf(label);
  if (onlyHere) old.filter((other) => !other.maze).forEach(unshare);
  const reached = new Set(onlyHere ? [] : worldEdges(label));
  const added = edge && { ...old[0], ...edge, maze: onlyHere ? label : "", world };
  if (added) state.edges.push(added);
  removeEdges((other) => other !== added && joins(other, a, b) && (isOwnEdge(other, label) || reached.has(other)));
}
