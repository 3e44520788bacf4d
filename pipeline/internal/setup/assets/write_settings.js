// Writes study.toml: the settings that changed take the place of the old ones, and every other character stays.
const tomlText = (text) => JSON.stringify(text).replaceAll("\x7f", "\\u007f");
const tomlKey = (key) => (/^[\w-]+$/.test(key) ? key : tomlText(key));
const tomlPoints = (pairs) => `{ ${pairs.map(([name, p]) => `${tomlKey(name)} = [${p.join(", ")}]`).join(", ")} }`;

function settingLine(key, value) {
  if (key === "corners") return `corners = ${tomlPoints(value.map((p, i) => [CORNERS[i], p]))}`;
  return `${key} = ${key === "anchors" ? tomlPoints(value) : typeof value === "string" ? tomlText(value) : value}`;
}

function settingsText() {
  const pieces = structuredClone(study.settings);
  for (const { name, own } of state.rigs) {
    const before = loaded.rigs.find((rig) => rig.name === name)?.own, mine = (key) => pieces.filter((piece) => piece.rig === name && piece.key === key);
    if (!before) pieces.push({ text: "\n" }, { text: `[rigs.${tomlKey(name)}]`, rig: name }, { text: "\n" });
    for (const keys of [["corners", "anchors"], ...SETTINGS.map(({ key }) => [key])]) {
      if (keys.every((key) => same(own[key], before?.[key]))) continue;
      const key = keys.find((key) => own[key] !== undefined), old = keys.flatMap(mine), line = key ? settingLine(key, own[key]) : "";
      old.forEach((piece, i) => (piece.text = i === 0 ? line : ""));
      if (old.length || !line) continue;
      // A new line goes below the rig's last, after any comment that ends that.
      const rest = pieces[pieces.findLastIndex((piece) => piece.rig === name) + 1], end = rest.text.search(/\r?\n|$/);
      pieces.splice(pieces.indexOf(rest), 1, { text: `${rest.text.slice(0, end)}\n` }, { text: line, rig: name, key }, { text: rest.text.slice(end) });
    }
  }
  return pieces.map((piece) => piece.text).join("");
}
