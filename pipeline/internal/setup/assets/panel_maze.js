// The panel of mazes: which is shown, and its kind, size and world.
function showMaze() {
  const choices = labels().map((value) => [value, verdictOn(value, fitOf(shown.rig, value))]).map(([value, { text, className }]) => ({ value, className, title: `Fit: ${text || "no tracks"}` }));
  showChoices("mazes", choices, shown.label, (label) => refresh(Object.assign(shown, { label, node: null })));
  const kinds = [{ value: "grid", text: "Grid" }, { value: "arena", text: "Open arena" }, { value: "graph", text: "Graph" }];
  showChoices("kinds", kinds, state.kind, (kind) => viewAll(commit(guessAs(kind))));
  for (const part of document.querySelectorAll("[data-kind]")) part.hidden = (part.dataset.kind === "graph") !== isGraph();
  byId("kind-row").hidden = isDrawn;
  byId("spacing-row").hidden ||= !state.spacing;
  byId("spacing").value = state.spacing ?? "";
  const grid = gridOf(shown.label);
  for (const [id, key] of [["columns", "width"], ["rows", "height"], ["world", "world"]]) Object.assign(byId(id), { value: grid?.[key] ?? "", disabled: !grid });
  Object.assign(byId("round"), { checked: !!grid?.round, disabled: !grid });
  byId("confirm").hidden = !grid?.unseen?.length;
  byId("copy").disabled = !grid;
  byId("remove").disabled = !ownGrid(shown.label);
}

// reshape changes all the mazes of a world, which would fall apart if only one changed.
function reshape(key, value) {
  const shape = (grid) => [grid.width, grid.height, grid.round, grid.world], before = shape(gridOf(shown.label));
  for (const grid of state.grids.filter((grid) => same(shape(grid), before))) tidyGrid(Object.assign(grid, { [key]: value }));
}

function putGrid(grid) {
  const old = ownGrid(grid.label);
  if (old) state.grids[state.grids.indexOf(old)] = { ...grid, label: old.label, text: old.text };
  else state.grids.push({ ...grid, text: undefined });
  shown.label = ownGrid(grid.label).label;
  commit();
}

for (const [id, key] of [["columns", "width"], ["rows", "height"]]) {
  byId(id).onchange = ({ target }) => commit(target.value && target.validity.valid && reshape(key, target.valueAsNumber));
}
byId("round").onchange = ({ target }) => commit(reshape("round", target.checked));
byId("spacing").onchange = ({ target }) => commit(guessAs("graph", target.valueAsNumber));
byId("world").onchange = ({ target }) => {
  if (/[,;"]|\/\//.test(target.value)) return say("A world’s name cannot hold a comma, a semicolon, a quote or //.");
  commit(gridOf(shown.label).world = target.value.trim().replace(/\s+/g, " "));
};
byId("copy").onclick = () => {
  const label = byId("copy-label").value.trim().replace(/\s+/g, " ");
  if (!/^(\d{1,9}|(\d+[-_.]?)?\p{L}[^/\\=,;"]*)$/u.test(label)) return say("Give a maze’s number, or a name that begins with a letter and has none of / \\ = , ; \".");
  putGrid({ ...structuredClone(gridOf(shown.label)), label, guessed: undefined, unseen: undefined });
};
byId("reguess").onclick = () => putGrid(guessDrawing(shown.label, gridOf(shown.label) ?? state.grids[0] ?? { width: 10, height: 10, round: false }));
byId("remove").onclick = () => commit(state.grids.splice(state.grids.indexOf(ownGrid(shown.label)), 1));
