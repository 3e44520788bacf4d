// Points are [x, y]. A map is a homography, as nine numbers row by row.
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const least = (items, cost) => items.map((item) => [cost(item), item]).reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity])[1];
const quantile = (values, share) => Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
const evenly = (items, most) => items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a, b, share) => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
const centreOf = (points) => [0, 1].map((axis) => mean(points.map((p) => p[axis])));
const bend = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const areaOf = (ring) => sum(ring.map((p, i) => bend(ring[0], p, ring[(i + 1) % ring.length]))) / 2;
const isConvex = (quad) => Math.abs(sum(quad.map((p, i) => Math.sign(bend(p, quad[(i + 1) % 4], quad[(i + 2) % 4]))))) === 4;

// boxOf returns the corners nw, ne, se, sw of the box round some points.
function boxOf(points, margin = 0) {
  const [west, north] = [0, 1].map((axis) => points.reduce((low, p) => Math.min(low, p[axis]), Infinity) - margin);
  const [east, south] = [0, 1].map((axis) => points.reduce((high, p) => Math.max(high, p[axis]), -Infinity) + margin);
  return [[west, north], [east, north], [east, south], [west, south]];
}

function fromSegment(p, a, b) {
  const dx = b[0] - a[0], dy = b[1] - a[1];
  const share = Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((p[0] - a[0] - share * dx) ** 2 + (p[1] - a[1] - share * dy) ** 2);
}

// rounded drops the digits that are finer than about a two-thousandth of size.
const rounded = (value, size) => Number(value.toFixed(Math.max(0, Math.min(20, Math.ceil(Math.log10(2000 / size))))));

function project(m, p) {
  const w = m[6] * p[0] + m[7] * p[1] + m[8];
  return [(m[0] * p[0] + m[1] * p[1] + m[2]) / w, (m[3] * p[0] + m[4] * p[1] + m[5]) / w];
}

const compose = (a, b) => a.map((_, i) => sum([0, 1, 2].map((k) => a[i - (i % 3) + k] * b[3 * k + (i % 3)])));
const inverse = ([a, b, c, d, e, f, g, h, i]) =>
  [e * i - f * h, c * h - b * i, b * f - c * e, f * g - d * i, a * i - c * g, c * d - a * f, d * h - e * g, b * g - a * h, a * e - b * d];

function solve(matrix, targets) {
  const rows = matrix.map((row, i) => [...row, targets[i]]);
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.indexOf(least(rows.slice(k), (row) => -Math.abs(row[k])) ?? rows[k]);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (const row of rows) {
      const factor = row[k] / rows[k][k];
      for (let j = k; row !== rows[k] && j < row.length; j++) row[j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row.at(-1) / row[k]);
}

const normalEquations = (design) => design[0].map((_, i) => design[0].map((_, j) => sum(design.map((row) => row[i] * row[j]))));

// conditionOf finds the largest and the smallest singular value by power iteration.
function conditionOf(design) {
  const normal = normalEquations(design);
  const growth = (step) => {
    let vector = normal.map((_, i) => Math.sin(i + 1)), length;
    for (let i = 0; i < 30; i++) {
      vector = step(vector);
      length = Math.hypot(...vector);
      vector = vector.map((value) => value / length);
    }
    return length;
  };
  return Math.sqrt(growth((v) => normal.map((row) => sum(row.map((value, i) => value * v[i])))) * growth((v) => solve(normal, v)));
}

// Each kind of map gives the two equations of a pair of points, and builds its matrix from their solution.
const PERSPECTIVE = { rows: ([x, y], [u, v]) => [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]], matrix: (k) => [...k, 1] };
const AFFINE = { rows: ([x, y]) => [[x, y, 0, 0], [0, 0, x, y]], matrix: (k) => [k[0], k[1], 0, k[2], k[3], 0, 0, 0, 1] };
const SIMILAR = { rows: ([x, y]) => [[x, -y], [y, x]], matrix: (k) => [k[0], -k[1], 0, k[1], k[0], 0, 0, 0, 1] };

// fitMap fits the first kind that the pairs decide, as ingest/internal/track does for anchors. It returns null if none is.
function fitMap(from, to, kinds = [PERSPECTIVE], worstCondition = Infinity) {
  const [into, onto] = [from, to].map((points) => {
    const middle = centreOf(points);
    return [1, 0, -middle[0], 0, 1, -middle[1], 0, 0, Math.sqrt(mean(points.map((p) => distance(p, middle) ** 2)))];
  });
  const a = from.map((p) => project(into, p)), b = to.map((p) => project(onto, p)), targets = b.flat();
  for (const kind of kinds) {
    const design = a.flatMap((p, i) => kind.rows(p, b[i]));
    if (worstCondition < Infinity && ![design, b.flatMap((p) => kind.rows(p, p))].every((rows) => conditionOf(rows) < worstCondition)) continue;
    const solution = solve(normalEquations(design), design[0].map((_, j) => sum(design.map((row, i) => row[j] * targets[i]))));
    if (solution.every(Number.isFinite)) return compose(inverse(onto), compose(kind.matrix(solution), into));
  }
  return null;
}

// settleCorners moves a quadrilateral's corners and sides, in ever smaller steps, while that lowers a cost.
function settleCorners(quad, step, cost) {
  const movers = [[0, 1, 2, 3], [0, 1], [1, 2], [2, 3], [3, 0], [0], [1], [2], [3]];
  let lowest = cost(quad);
  for (let halvings = 0, sweeps = 0; halvings < 5 && sweeps < 20; sweeps++) {
    const before = lowest;
    for (const moved of movers) {
      for (const [dx, dy] of [[step, 0], [-step, 0], [0, step], [0, -step]]) {
        const tried = quad.map((p, i) => (moved.includes(i) ? [p[0] + dx, p[1] + dy] : p)), found = isConvex(tried) ? cost(tried) : Infinity;
        if (found < lowest) [quad, lowest] = [tried, found];
      }
    }
    if (lowest === before) [step, halvings] = [step / 2, halvings + 1];
  }
  return { quad, cost: lowest };
}
