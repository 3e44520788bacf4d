// The measure of fit, which follows the hand.
function isGuess(label) {
  if (isGraph()) return !!state.spacing;
  const grid = gridOf(label), savedAsGuess = grid?.text?.includes(GUESSED_NOTE) && loaded.grids.some((before) => same(before, grid));
  return !!(grid?.guessed || grid?.unseen?.length || savedAsGuess);
}

// verdictOn never calls a guess good, since a maze that was drawn from the tracks cannot but fit them.
function verdictOn(label, fit) {
  return fit?.verdict === "good" && isGuess(label) ? { text: "a guess", className: "doubtful" } : { text: fit?.verdict ?? "", className: fit?.verdict ?? "" };
}

function cautionOn(label) {
  if (isDrawn && !isGuess(label)) return state.placedByGuess ? "The maze’s place was guessed. A symmetrical maze fits in several ways, so check which way is north." : "";
  if (isGraph()) return "Begun as a guess from these tracks: compare each node and edge with the real maze, and add those that nobody used.";
  const guessed = "Guessed from these tracks, so it fits them even if it is wrong: count the real maze’s columns and rows.";
  if (gridOf(label).unseen?.length) return guessed + " Nobody entered the tiles marked ?, so they are taken to be missing: under Tiles, put back those that are not.";
  return isGuess(label) ? guessed : "";
}

function showFit(fit, floor) {
  const rows = !fit ? [[tracksOf(shown.rig, shown.label).length ? "The maze has no place on the tracks yet." : "This rig has no raw tracks of this maze.", ""]] : [
    ["Track on the maze", `${(Math.floor(1000 * fit.onFloor) / 10).toFixed(1)} %`],
    fit.onFloor > 0 && ["Mean distance from mid-corridor", `${fit.offCentre.toFixed(2)} ${isGraph() ? "edges" : "cells"}`],
    [isGraph() ? "Moves along no edge" : "Moves through thin walls", `${fit.barred.length} of ${fit.moves}`],
    fit.starts > 0 && ["Trials that begin at their start", `${fit.started} of ${fit.starts}`],
    floor.goal && ["Trials that end on the goal", `${fit.arrived} of ${fit.tracks}`],
  ];
  byId("fit").replaceChildren(...rows.filter(Boolean).flatMap(([name, value]) => [element("dt", { textContent: name }), element("dd", { textContent: value })]));
  const { text, className } = verdictOn(shown.label, fit), note = fit ? cautionOn(shown.label) : "";
  Object.assign(byId("verdict"), { textContent: text, className: `verdict ${className}` });
  Object.assign(byId("guessed"), { textContent: note, hidden: !note });
}
