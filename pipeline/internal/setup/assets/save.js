// Offers the files that differ from the study's. The page can write only where the user tells the browser to.
const saved = new Map();

function currentFiles() {
  const differs = (key) => !same(state[key], loaded[key]);
  const files = isGraph() ? [
    { name: "nodes.csv", changed: differs("nodes"), text: tableText(study.nodes, state.nodes, ["node", "x", "y"]) },
    { name: "edges.csv", changed: differs("edges"), text: tableText(study.edges, state.edges.map((edge) => ({ ...edge, maze: numbered(edge.maze ?? "") })), ["from", "to"]) },
  ] : [{ name: "mazes.txt", changed: differs("grids"), text: mazesText() }];
  if (differs("trials") || saved.has("trials.csv")) files.push({ name: "trials.csv", changed: differs("trials"), text: tableText(study.trials, state.trials, []) });
  const settings = settingsText();
  files.push({ name: "study.toml", changed: settings !== study.settings.map((piece) => piece.text).join(""), text: settings });
  return files.map((file) => ({ ...file, due: saved.has(file.name) ? saved.get(file.name) !== file.text : file.changed }));
}

function download({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// saveFile asks where to save, in browsers that can, and otherwise downloads.
async function saveFile(file) {
  try {
    const stream = await (await window.showSaveFilePicker({ id: "study", suggestedName: file.name })).createWritable();
    await stream.write(file.text);
    await stream.close();
  } catch (error) {
    if (error.name === "AbortError") return;
    download(file);
  }
  saved.set(file.name, file.text);
  showFiles();
}

function showFiles() {
  const opened = [...byId("files").querySelectorAll("details[open]")].map((details) => details.title);
  byId("problems").replaceChildren(...allProblems().map((textContent) => element("li", { textContent })));
  byId("files").replaceChildren(...currentFiles().map((file) => element("div", {},
    element("button", { textContent: `Save ${file.name}`, name: file.name, className: file.due ? "main" : "", onclick: () => saveFile(file) }),
    element("span", { className: "soft", textContent: file.due ? "changed" : saved.has(file.name) ? "saved" : "unchanged" }),
    element("details", { title: file.name, open: opened.includes(file.name) }, element("summary", { textContent: "Show" }), element("pre", { textContent: file.text })))));
}

addEventListener("beforeunload", (event) => {
  if (past.length && currentFiles().some((file) => file.due)) event.preventDefault();
});
