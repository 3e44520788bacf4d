// The address holds what is shown, as #group=rat&subject=01&maze=3&trial=2 and perhaps &session=1, so any trial can be linked to.
const byId = (id) => document.getElementById(id);
const hiddenLayers = new Set();
const requests = new Map();
let current = null;

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Pages opened from disk may not fetch files, but they may load scripts.
function load(path) {
  if (!requests.has(path)) {
    requests.set(path, new Promise((resolve, reject) => {
      const fail = () => {
        requests.delete(path);
        reject(new Error(`${path} could not be read. Keep the folder trials beside this page; predmap run rebuilds it.`));
      };
      add(document.head, "script", { src: path, onerror: fail, onload: () => (predmapTrials[path] ? resolve(predmapTrials[path]) : fail()) });
    }));
  }
  return requests.get(path);
}

function go(subject, maze, trial) {
  location.hash = new URLSearchParams({ group: subject.group, subject: subject.name, ...(maze !== "" && { maze }), ...(trial && { trial: trial.number }), ...(trial?.session && { session: trial.session }) });
}

// mazesOf lists the numbered mazes, and gives each other number among the trials the maze that stands for any.
function mazesOf(trials) {
  const numbered = catalogue.mazes.filter((maze) => maze.number !== -1), any = catalogue.mazes.find((maze) => maze.number === -1);
  const others = new Set(trials.map((trial) => trial.maze).filter((number) => any && !numbered.some((maze) => maze.number === number)));
  return [...numbered, ...[...others].map((number) => ({ ...any, number }))];
}

const mazeLabel = (maze) => maze.name ?? maze.number;
const trialLabel = (trial) => (trial.session ? `${trial.number}, session ${trial.session}` : trial.number);

function fillSelect(id, options, chosen) {
  byId(id).replaceChildren();
  for (const [value, textContent] of options) add(byId(id), "option", { value, textContent, selected: value === chosen });
}

// trialsOn includes the trials that have a start on the maze but no log.
function trialsOn(maze, trials) {
  const listed = trials.filter((trial) => trial.maze === maze.number);
  const missing = Object.keys(maze.starts).map(Number).filter((number) => !listed.some((trial) => trial.number === number));
  const all = [...listed, ...missing.map((number) => ({ maze: maze.number, number, status: "missing" }))];
  return listed.some((trial) => trial.session !== listed[0].session) ? all : all.sort((a, b) => a.number - b.number);
}

const statusWords = (trial) => (trial.status === "no_path" ? "no path" : trial.status.replace("_", " "));

function showFacts(trial) {
  const given = (value, format) => (value === undefined ? "" : format(value));
  const percent = (share) => `${(100 * share).toFixed(1)} % of samples`;
  const facts = {
    Status: statusWords(trial),
    Why: trial.reason,
    Condition: trial.condition,
    Goal: [trial.goal, given(trial.reached, (reached) => (reached ? "reached" : "not reached"))].filter(Boolean).join(", "),
    Steps: given(trial.steps, String),
    "Fewest steps": given(trial.shortest, String),
    Duration: given(trial.duration, (seconds) => `${seconds.toFixed(1)} s`),
    Lost: given(trial.lost, percent),
    "Off the maze": given(trial.offTile, percent),
    Log: trial.file,
  };
  byId("facts").replaceChildren();
  for (const [name, text] of Object.entries(facts).filter(([, text]) => text)) {
    add(byId("facts"), "dt", { textContent: name });
    add(byId("facts"), "dd", { textContent: text });
  }
}

function showLayers(trial, agents) {
  const layers = new Map(agents.map(({ layer, colour }) => [layer, [layer, colour]]));
  const own = [["track", ["Raw track", colours.track]], ["path", ["Path", colours.path]]].filter(([layer]) => trial[layer]);
  byId("layers").replaceChildren();
  for (const [layer, [name, colour]] of [...own, ...layers]) {
    const label = add(byId("layers"), "label");
    add(label, "input", {
      type: "checkbox", value: layer, checked: !hiddenLayers.has(layer),
      onchange: () => {
        if (!hiddenLayers.delete(layer)) hiddenLayers.add(layer);
        redraw();
      },
    });
    add(label, "i").style.background = colour;
    label.append(name);
  }
}

// A long series is shown a part at a time.
function showThumbnails({ subject, maze, trial }, trials) {
  const part = 60, first = part * Math.floor(trials.indexOf(trial) / part);
  byId("trials").replaceChildren();
  for (const other of trials.slice(first, first + part)) {
    const button = add(byId("trials"), "button", {
      type: "button", title: other.reason ?? "", ariaCurrent: String(other === trial), onclick: () => go(subject, maze.number, other),
    });
    button.append(drawTrial(maze, other, { shown: (layer) => layer === "path" || !other.path, width: 0.18 }), `Trial ${trialLabel(other)}`);
    add(button, "small", { className: other.status, textContent: statusWords(other) });
  }
}

function redraw() {
  const { maze, trial, agents } = current, step = byId("step");
  byId("view").replaceChildren(drawTrial(maze, trial, { agents, step: step.valueAsNumber, shown: (layer) => !hiddenLayers.has(layer) }));
  const node = maze.width || !trial.path ? "" : `, at ${trial.path[step.valueAsNumber]}`;
  byId("shown").textContent = trial.path ? `${step.value} of ${step.max}${node}` : "no path";
}

// wireNeighbours lets the buttons run through all the subject's trials, from maze to maze.
function wireNeighbours({ subject, trial }, trials) {
  const all = mazesOf(trials).flatMap((maze) => trialsOn(maze, trials));
  const at = all.findIndex((other) => other.maze === trial.maze && other.number === trial.number && other.session === trial.session);
  for (const [id, other] of [["previous", all[at - 1]], ["next", all[at + 1]]]) {
    Object.assign(byId(id), { disabled: !other, onclick: () => go(subject, other.maze, other) });
  }
}

function showProblem(text) {
  Object.assign(byId("problem"), { textContent: text, hidden: !text });
  byId("viewer").hidden = byId("trials").hidden = Boolean(text);
  if (text) byId("previous").disabled = byId("next").disabled = true;
}

async function show() {
  const address = location.hash, wish = new URLSearchParams(address.slice(1));
  const choose = (list, key, matches) => (wish.has(key) ? list.find(matches) : list[0]);
  const subject = choose(catalogue.subjects, "subject", (s) => s.group === wish.get("group") && s.name === wish.get("subject"));
  if (!subject) throw new Error("The study does not have that subject. Choose one above.");
  byId("subject").value = catalogue.subjects.indexOf(subject);

  const scripts = await Promise.all(subject.scripts.map(load));
  if (address !== location.hash) return;
  const all = scripts[0].trials ?? [], mazes = mazesOf(all);
  const maze = choose(mazes, "maze", (m) => m.number === Number(wish.get("maze")));
  fillSelect("maze", mazes.map((m) => [m.number, mazeLabel(m)]), maze?.number);
  byId("maze").value = maze?.number ?? "";
  if (!maze) throw new Error(`${subject.group} ${subject.name} has no such maze. Choose one above.`);
  const trials = trialsOn(maze, all);
  const trial = choose(trials, "trial", (t) => t.number === Number(wish.get("trial")) && (!wish.has("session") || t.session === wish.get("session")));
  fillSelect("trial", trials.map((t, i) => [i, trialLabel(t)]), trials.indexOf(trial));
  byId("trial").onchange = () => go(subject, maze.number, trials[byId("trial").value]);
  if (!trial) throw new Error(`${subject.group} ${subject.name} has no ${wish.has("trial") ? "such trial" : "trials"} on maze ${mazeLabel(maze)}.`);
  const key = `${maze.number} ${trial.number}`;
  const agents = scripts.flatMap((script) => script.models ?? []).flatMap(({ name, colour, paths }) =>
    (paths[key] ?? paths[`${key}\n${subject.name}\n${trial.session ?? ""}`] ?? []).map((path) => ({ layer: `${name} agents`, colour, path })));

  current = { subject, maze, trial, agents };
  showProblem("");
  byId("heading").textContent = `${subject.group} ${subject.name}, maze ${mazeLabel(maze)}, trial ${trialLabel(trial)}`;
  const steps = Math.max(nodesOf(maze, trial.path).length - 1, 0);
  Object.assign(byId("step"), { max: steps, value: steps, disabled: steps === 0 });
  showFacts(trial);
  showLayers(trial, agents);
  showThumbnails(current, trials);
  wireNeighbours(current, all);
  redraw();
}

catalogue.subjects.forEach((subject, i) => add(byId("subject"), "option", { value: i, textContent: `${subject.group} ${subject.name}` }));
const chosen = () => [catalogue.subjects[byId("subject").value], byId("maze").value];
byId("subject").onchange = byId("maze").onchange = () => go(...chosen());
byId("step").oninput = redraw;
document.onkeydown = (event) => {
  const button = { ArrowLeft: "previous", ArrowRight: "next" }[event.key];
  if (button && !event.altKey && !event.metaKey && !event.target.matches("input, select")) byId(button).click();
};
window.onhashchange = () => show().catch((error) => showProblem(error.message));
window.onhashchange();
