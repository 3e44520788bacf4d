// The measure of fit, which follows the hand.
function showFit(fit, floor) {
  const rows = !fit ? [[tracksOf(shown.rig, shown.label).length ? "The maze has no place on the tracks yet." : "This rig has no raw tracks of this maze.", ""]] : [
    ["Track on the maze", `${(Math.floor(1000 * fit.onFloor) / 10).toFixed(1)} %`],
    fit.onFloor > 0 && ["Mean distance from mid-corridor", `${fit.offCentre.toFixed(2)} ${isGraph() ? "edges" : "cells"}`],
    [isGraph() ? "Moves along no edge" : "Moves through thin walls", `${fit.barred.length} of ${fit.moves}`],
    fit.starts > 0 && ["Trials that begin at their start", `${fit.started} of ${fit.starts}`],
    floor.goal && ["Trials that end on the goal", `${fit.arrived} of ${fit.tracks}`],
  ];
  byId("fit").replaceChildren(...rows.filter(Boolean).flatMap(([name, value]) => [element("dt", { textContent: name }), element("dd", { textContent: value })]));
  const isGuess = isGraph() ? !!state.spacing : !!gridOf(shown.label)?.guessed;
  const verdict = isGuess && fit?.verdict === "good" ? ["a guess", "doubtful"] : [fit?.verdict, fit?.verdict];
  Object.assign(byId("verdict"), { textContent: verdict[0] ?? "", className: `verdict ${verdict[1] ?? ""}` });
  const unseen = isGraph() ? "Nodes and edges that nobody used are absent." : state.kind === "grid" ? "Tiles that nobody entered are taken to be missing." : "Check its edge and its goal.";
  const note = isGuess && fit ? `Drawn from these tracks, so it is bound to fit them. ${unseen} Compare it with the real maze.`
    : isDrawn && state.placedByGuess ? "The maze’s place was guessed. A symmetrical maze fits in several ways, so check which way is north." : "";
  Object.assign(byId("guessed"), { textContent: note, hidden: !note });
}
