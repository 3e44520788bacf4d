// The panel of rigs: which is shown, what it needs to read its logs, and its positions as numbers.
function settingField({ key, title, offer }) {
  const sources = sourcesOf(shown.rig), value = settingOf(shown.rig, key), offered = offer && unique(sources.flatMap((source) => source[offer] ?? []));
  if (offer ? offered.length < 2 : key === "fps" && value === undefined && !sources.some((source) => source.lacks?.includes(key))) return [];
  const field = offer ? element("select", {}, ...unique(["", ...offered, value ?? ""]).map((name) => element("option", { value: name, textContent: name || (lacks(shown.rig, key) ? "choose" : "auto") })))
    : element("input", { type: "number", min: 0, step: "any" });
  Object.assign(field, { id: `set-${key}`, value: value ?? "", className: lacks(shown.rig, key) ? "lacking" : "" });
  field.onchange = () => {
    if (field.value === "") delete ownOf(shown.rig)[key];
    else if (field.validity.valid) ownOf(shown.rig)[key] = offer ? field.value : field.valueAsNumber;
    commit();
  };
  return element("label", {}, title, field);
}

function positionRow([name, p], index) {
  return element("div", {}, element("span", { textContent: name }), ...p.map((value, axis) => element("input", {
    type: "number", step: "any", value: Number(value.toPrecision(10)), id: `position-${index}-${axis}`, ariaLabel: `${"xy"[axis]} of ${name}`,
    onchange: ({ target }) => commit(Number.isFinite(target.valueAsNumber) && moveHandle(index, p.with(axis, target.valueAsNumber))),
  })));
}

function placeBy(way) {
  const floor = floorOf(shown.label), corners = floor?.names.length && cornersOf(shown.rig, floor);
  if (way === "nothing") setPlacer(shown.rig);
  else if (corners) placeAt(shown.rig, floor, corners, way === "anchors" ? outermost(floor) : null);
  shown.tool = "place";
  commit();
}

function describeSources(sources) {
  const drawn = sum(sources.map((source) => source.tracks?.length ?? 0)), all = sum(sources.map((source) => source.trials));
  const read = unique(sources.filter((source) => source.points?.length > 1 || source.individuals?.length > 1).map((source) => [source.individual, source.point].filter(Boolean).join(" ")));
  const formats = unique(sources.map((source) => source.format).filter(Boolean));
  return all ? `${drawn} of ${all} trials shown${formats.length ? `, from ${formats.join(", ")}` : ""}${read.length ? `, following ${read.join(", ")}` : ""}.` : "There are no raw tracks to show.";
}

function showRig() {
  const sources = sourcesOf(shown.rig), { corners, anchors } = placerOf(shown.rig);
  showChoices("rigs", rigNames().map((value) => ({ value })), shown.rig, (rig) => {
    shown.rig = rig;
    if (!tracksOf(rig, shown.label).length) shown.label = labelWithTracks(rig) ?? shown.label;
    refresh();
    viewAll();
  });
  byId("source").textContent = describeSources(sources);
  byId("settings").replaceChildren(...SETTINGS.flatMap(settingField));
  const mayBeBare = isGraph() && (shown.rig === "default" || !isPlaced(rigNamed("default")?.own));
  const ways = [{ value: "corners" }, { value: "anchors" }, ...(mayBeBare ? [{ value: "nothing", text: "log’s units" }] : [])];
  showChoices("placed-by", ways, anchors ? "anchors" : corners ? "corners" : "nothing", placeBy);
  byId("positions").replaceChildren(...handlesOf(floorOf(shown.label)).map(positionRow));
  byId("y-up").checked = isYUp(shown.rig);
  byId("split").replaceChildren(...(shown.rig === "default" && sources.length > 1 ? sources : []).map(({ group }) =>
    element("button", { textContent: `A rig for ${group}`, onclick: () => commit(ownOf(shown.rig = group)) })));
}

byId("y-up").onchange = ({ target }) => viewAll(upwards.set(shown.rig, target.checked));
