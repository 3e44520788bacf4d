// The shape that some tracks fill. Rings of points run clockwise when y grows downwards.
function hullOf(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (ordered) => ordered.reduce((chain, p) => {
    while (chain.length > 1 && bend(chain.at(-2), chain.at(-1), p) <= 0) chain.pop();
    chain.push(p);
    return chain;
  }, []).slice(0, -1);
  return [...half(sorted), ...half(sorted.reverse())];
}

// extentOf is the longer side of the box that holds nearly all points.
function extentOf(points) {
  const some = evenly(points, 5000);
  return Math.max(...[0, 1].map((axis) => some.map((p) => p[axis])).map((values) => quantile(values, 0.995) - quantile(values, 0.005))) || 1;
}

// bodyOf leaves out the patches of points that are small and cut off from the rest, as a reflection's or a hand's are.
function bodyOf(points) {
  const side = extentOf(points) / 12, squares = new Map(), body = [];
  for (const p of evenly(points, 40000)) {
    const square = cellAt([p[0] / side, p[1] / side]);
    if (!squares.has(square)) squares.set(square, []);
    squares.get(square).push(p);
  }
  for (const first of squares.keys()) {
    const patch = new Set([first]);
    for (const square of patch) {
      const [x, y] = placeOf(square);
      for (const next of [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => cellAt([x + dx, y + dy])))) if (squares.has(next)) patch.add(next);
    }
    body.push([...patch].flatMap((square) => squares.get(square)));
    patch.forEach((square) => squares.delete(square));
  }
  const total = sum(body.map((patch) => patch.length));
  const kept = body.filter((patch) => patch.length >= 0.02 * total).flat();
  return kept.length ? kept : points;
}

function tightestRectangle(hull) {
  return least(hull.map((a, i) => {
    const b = hull[(i + 1) % hull.length], [cos, sin] = [0, 1].map((axis) => (b[axis] - a[axis]) / distance(a, b));
    const turn = [cos, sin, 0, -sin, cos, 0, 0, 0, 1];
    return boxOf(hull.map((p) => project(turn, p))).map((p) => project(inverse(turn), p));
  }), areaOf);
}

// tightestQuad takes away the side of a hull whose loss adds the least area, until four are left.
function tightestQuad(hull) {
  while (hull?.length > 4) {
    hull = least(hull.map((_, i) => {
      const [a, b, c, d, ...rest] = [...hull.slice(i), ...hull.slice(0, i)], share = bend(c, d, a) / (bend(c, d, a) - bend(c, d, b));
      return share >= 1 && share < Infinity ? [a, between(a, b, share), d, ...rest] : null;
    }).filter(Boolean), areaOf);
  }
  return hull?.length === 4 ? hull : null;
}

// upright starts a ring at the corner that is seen at the top left, and runs it clockwise as seen.
function upright(quad, yUp) {
  let ring = areaOf(quad) > 0 === yUp ? flipped(quad) : quad;
  const rings = [0, 1, 2, 3].map(() => (ring = turned(ring)));
  return least(rings, ([nw, ne, se, sw]) => (nw[0] + sw[0] - ne[0] - se[0]) / (distance(nw, ne) + distance(sw, se)));
}

// outlineOf gives the body of some tracks, and the quadrilaterals that might be their arena: the plainest first.
function outlineOf(some, yUp) {
  const points = bodyOf(pointsOf(some)), hull = hullOf(points), extent = extentOf(points);
  const quads = [boxOf(points, extent / 1000), hull.length > 2 && tightestRectangle(hull), tightestQuad(hull)];
  return { points, hull, extent, yUp, quads: quads.filter((quad) => quad && isConvex(quad)).map((quad) => upright(quad, yUp)) };
}
