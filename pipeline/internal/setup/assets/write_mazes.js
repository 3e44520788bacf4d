// Writes mazes.txt and the CSV files. A maze that has not changed keeps its very text, and one that has keeps its comments.
function pictureOf(grid) {
  const missing = new Set(grid.missing), walls = new Set(grid.walls), rows = [];
  const mark = (cell) => (missing.has(cell) ? "#" : cell === grid.goal ? "G" : Object.keys(grid.starts).filter((trial) => grid.starts[trial] === cell).join("+") || ".");
  const room = Math.min(5, Math.max(1, ...Object.values(grid.starts).map((cell) => mark(cell).length)));
  for (let y = 1; y <= grid.height; y++) {
    const cells = Array.from({ length: grid.width }, (_, i) => cellAt([i + 1, y]));
    rows.push(cells.map((cell) => mark(cell).padStart(room) + (walls.has(`${cell} s`) ? "_" : walls.size ? " " : "") + (walls.has(`${cell} e`) ? "|" : " ")).join("").trimEnd());
  }
  return rows;
}

function bodyLines(grid) {
  const world = grid.world ? [`world ${grid.world}`] : [];
  if (!grid.round || grid.missing.length || grid.walls.length) return [...world, ...(grid.round ? ["round"] : []), ...pictureOf(grid)];
  const starts = Object.entries(grid.starts).map(([trial, cell]) => `start ${trial} at ${cell}`);
  return [...world, `round ${grid.width} x ${grid.height}`, ...(grid.goal ? [`goal ${grid.goal}`] : []), ...starts];
}

const GUESSED_NOTE = "// Guessed from the tracks: compare it with the real maze.";

function gridText(grid) {
  const before = loaded.grids.find(({ label }) => label === grid.label);
  if (same(before, grid)) return grid.text.replace(/\n?$/, "\n");
  const [heading, ...lines] = (grid.text ?? `maze ${grid.label}`).split(/\r?\n/), last = lines.findLastIndex((line) => line.split("//")[0].trim());
  const comments = (some) => some.flatMap((line) => line.match(/\/\/.*/) ?? []).filter((comment) => comment !== GUESSED_NOTE);
  const written = [heading, ...(tracks.length && isGuess(grid.label) ? [GUESSED_NOTE] : []), ...comments(lines.slice(0, last + 1)), ...bodyLines(grid), "", ...comments(lines.slice(last + 1))];
  return `${written.join("\n")}\n`;
}

// numbered spells out a named maze's number, which otherwise depends on the other mazes and their order.
const numbered = (label) => (numbers.has(label.toLowerCase()) ? `${identityOf(label)} = ${label}` : label);

function mazesText() {
  const mayRenumber = !same(...[state, loaded].map(({ grids }) => grids.map((grid) => grid.label)));
  const text = (grid) => gridText(grid).replace(/^.*?(?=\s*(\/\/|$))/m, (heading) => (mayRenumber && numbers.has(grid.label.toLowerCase()) ? `maze ${numbered(grid.label)}` : heading));
  return study.preface.replace(/([^\n])$/, "$1\n") + (isDrawn || !study.preface ? "" : "\n") + state.grids.map(text).join("");
}

// tableText writes the columns that a table had, and any other that now holds something.
function tableText(table, rows, required) {
  const cell = (row, column) => (Object.hasOwn(row, column) ? String(row[column] ?? "") : "");
  const filled = unique(rows.flatMap(Object.keys)).filter((column) => rows.some((row) => cell(row, column)));
  const columns = unique([...(table?.columns ?? []), ...required, ...filled]);
  const line = (cells) => cells.map((text) => (/[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(",");
  const text = `${[...(table?.remarks ?? []), line(columns), ...rows.map((row) => line(columns.map((column) => cell(row, column))))].join("\n")}\n`;
  // Without this mark, Excel on Windows misreads accents.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
