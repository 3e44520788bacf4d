// Guesses a graph: nodes where tracks often turn, begin or end, and edges where they pass from one to the next.

// turnsOf keeps the points without which a track would move by more than a tolerance (Ramer, Douglas and Peucker).
function turnsOf(points, tolerance) {
  const kept = new Set([0, points.length - 1]), spans = [[0, points.length - 1]];
  for (const [from, to] of spans) {
    let farthest = -1, most = tolerance;
    for (let i = from + 1; i < to; i++) {
      const away = fromSegment(points[i], points[from], points[to]);
      if (away > most) [farthest, most] = [i, away];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([from, farthest], [farthest, to]);
  }
  return [...kept].sort((a, b) => a - b).map((i) => points[i]);
}

// crowdsOf finds the places where points gather, no two much closer than spacing.
function crowdsOf(points, spacing) {
  const around = (p) => points.filter((q) => Math.abs(q[0] - p[0]) < spacing && distance(p, q) < 0.35 * spacing), places = [];
  const crowds = points.map(around).filter((crowd) => crowd.length >= Math.min(3, points.length / 30)).sort((a, b) => b.length - a.length);
  for (const crowd of crowds) {
    const isNew = (p) => places.every((place) => distance(place, p) > 0.65 * spacing);
    if (!isNew(centreOf(crowd))) continue;
    const middle = centreOf(around(centreOf(crowd)));
    if (isNew(middle)) places.push(middle);
  }
  return places;
}

function guessGraph(some, extent, spacing) {
  const courses = some.map((track) => turnsOf(track.points, extent / 40)), turns = evenly(courses.flat(), 2000);
  const legs = courses.flatMap((course) => course.slice(1).map((p, i) => distance(p, course[i]))).filter((leg) => leg > extent / 20);
  spacing = Math.max(spacing || quantile(legs, 0.3) || extent / 5, extent / 60);
  const places = crowdsOf(turns, spacing).sort((a, b) => Math.round(2 * (a[1] - b[1]) / spacing) || a[0] - b[0]);
  const nodeNear = (p, reach) => (places.findIndex((place) => Math.abs(place[0] - p[0]) < reach && distance(place, p) < reach) + 1 || null);
  const floor = { unit: spacing, nodeAt: (p) => nodeNear(p, 0.33 * spacing) };
  const passed = tally(some.flatMap((track) => movesOf(visitsOf(track.points, floor))).map((move) => move.sort((a, b) => a - b).join(" ")));
  // A track that misses a node by a little seems to join that node's neighbours.
  const skipsNode = ([a, b]) => places.some((p, i) => i + 1 !== a && i + 1 !== b && fromSegment(p, places[a - 1], places[b - 1]) < 0.4 * spacing);
  const usual = quantile([...passed.values()], 0.5);
  const pairs = [...passed].filter(([, count]) => count > usual / 12).map(([pair]) => placeOf(pair)).filter((pair) => !skipsNode(pair));
  const joined = unique(pairs.flat()).sort((a, b) => a - b), name = (number) => `n${joined.indexOf(number) + 1}`;
  return {
    spacing: Number(spacing.toPrecision(3)),
    nodes: joined.map((number) => ({ node: name(number), x: rounded(places[number - 1][0], extent), y: rounded(places[number - 1][1], extent) })),
    edges: pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(([a, b]) => ({ from: name(a), to: name(b) })),
    // In an open arena, turns are spread evenly and few lie so near a node.
    isClear: joined.length > 3 && mean(turns.map((p) => Number(nodeNear(p, 0.25 * spacing) !== null))) > 0.7,
  };
}
