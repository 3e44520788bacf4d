// Finds a grid in tracks. On a grid a subject keeps near the middle of its row while it runs east or west,
// and of its column while it runs north or south, so those positions repeat with the size of a cell.
const UNIT_SQUARE = boxOf([[0, 0], [1, 1]]);

// stridesOf cuts tracks into straight pieces that are long enough to have a direction.
function stridesOf(some, extent) {
  const strides = [];
  for (const { points } of some) {
    let from = points[0];
    for (const p of points) {
      if (distance(from, p) < extent / 35) continue;
      if (distance(from, p) < extent / 2.5) strides.push([from, p]);
      from = p;
    }
  }
  return evenly(strides, 1000);
}

// lanesOf gives the x of each stride that runs along y, and the y of each that runs along x.
function lanesOf(strides, map) {
  const lanes = [[], []];
  for (const stride of strides) {
    const a = project(map, stride[0]), b = project(map, stride[1]), dx = Math.abs(b[0] - a[0]), dy = Math.abs(b[1] - a[1]);
    if (dy > 2 * dx) lanes[0].push((a[0] + b[0]) / 2);
    if (dx > 2 * dy) lanes[1].push((a[1] + b[1]) / 2);
  }
  return lanes;
}

// rhythmOf finds how often values between 0 and 1 repeat. Multiples of the true rate do nearly as well, so the slowest good one wins.
function rhythmOf(values) {
  const rhythms = [];
  for (let rate = 1.8; rate <= 30; rate += 0.1) {
    const [cos, sin] = [Math.cos, Math.sin].map((wave) => mean(values.map((value) => wave(2 * Math.PI * rate * value))));
    rhythms.push({ rate, shift: -Math.atan2(sin, cos) / (2 * Math.PI), strength: Math.hypot(cos, sin) });
  }
  return least(rhythms, ({ rate, strength }) => -strength * (1 - rate / 300));
}

// latticeIn returns the map from the log to cells that suits the strides best, starting from a quadrilateral.
function latticeIn(quad, strides) {
  const [across, down] = [distance(quad[0], quad[1]), distance(quad[0], quad[3])];
  const [x, y] = lanesOf(strides, fitMap(quad, boxOf([[0, 0], [across, down]]))).map((lane, axis) => rhythmOf(lane.map((value) => value / [across, down][axis])));
  if (!x || !y) return null;
  const cells = UNIT_SQUARE.map(([u, v]) => [u * x.rate + x.shift, v * y.rate + y.shift]);
  const misfit = (tried) => -sum(lanesOf(strides, fitMap(tried, cells)).map((lane) => sum(lane.map((value) => Math.cos(2 * Math.PI * value))))) / strides.length;
  const settled = settleCorners(quad, Math.min(across / x.rate, down / y.rate) / 4, misfit), toCells = fitMap(settled.quad, cells);
  const squareness = mean(strides.map((stride) => stride.map((p) => project(toCells, p))).map(([a, b]) => Math.cos(4 * Math.atan2(b[1] - a[1], b[0] - a[0]))));
  return { toCells, strength: -settled.cost, squareness };
}

// alongStrides returns the parallelogram round a hull whose sides run the two ways that strides most often do.
function alongStrides(hull, strides) {
  const angles = strides.map(([a, b]) => Math.atan2(b[1] - a[1], b[0] - a[0])), ways = Array.from({ length: 90 }, (_, i) => (i * Math.PI) / 90);
  const commonest = (some) => least(some, (way) => -sum(angles.map((angle) => Math.cos(angle - way) ** 40)));
  const first = commonest(ways), second = commonest(ways.filter((way) => Math.abs(Math.cos(way - first)) < 0.6));
  const toLog = [Math.cos(first), Math.cos(second), 0, Math.sin(first), Math.sin(second), 0, 0, 0, 1];
  return boxOf(hull.map((p) => project(inverse(toLog), p))).map((p) => project(toLog, p));
}

// guessLattice returns a grid's size and corners, and whether the tracks clearly show them; or null.
function guessLattice(some, outline) {
  const strides = stridesOf(some, outline.extent);
  const quads = [...outline.quads, ...[alongStrides(outline.hull, strides)].filter(isConvex).map((quad) => upright(quad, outline.yUp))];
  const best = least(quads.map((quad) => latticeIn(quad, strides)).filter(Boolean), (lattice) => -lattice.strength);
  if (!best) return null;
  const cells = outline.points.map((p) => project(best.toCells, p));
  const [low, high] = [0.002, 0.998].map((share) => [0, 1].map((axis) => Math.round(quantile(cells.map((p) => p[axis]), share) + 0.2 * (0.5 - share))));
  const width = high[0] - low[0] + 1, height = high[1] - low[1] + 1, quad = boxOf([low, high], 0.5).map((p) => project(inverse(best.toCells), p));
  return Math.max(width, height) <= 200 && isConvex(quad) ? { width, height, round: false, quad, isClear: best.strength > 0.35 && best.squareness > 0.42 } : null;
}

// guessArena takes the tracks to fill an open arena, round if they leave the corners of their box empty.
function guessArena({ hull, quads }) {
  const filled = (quad) => Math.abs(areaOf(hull) / areaOf(quad)), round = quads.every((quad) => filled(quad) > 0.74 && filled(quad) < 0.85) && hull.length > 12;
  const inner = quads.find((quad) => filled(quad) > 0.92) ?? quads[0], toLog = fitMap(UNIT_SQUARE, inner), shape = distance(inner[0], inner[3]) / distance(inner[0], inner[1]);
  const [width, height] = round ? [15, 15] : [Math.min(1, 1 / shape), Math.min(1, shape)].map((share) => Math.max(1, Math.round(10 * share)));
  return { width, height, round, quad: boxOf(UNIT_SQUARE, 0.01).map((p) => project(toLog, p)) };
}
