// Tables that never cut a cell. Names wrap and numbers do not; where the columns do not fit, each row becomes a block.

/** In pixels, a little above what the page's font takes. */
const DIGIT_WIDTH = 9;
const CELL_PADDING = 16;
const GRAPHIC_WIDTH = 90;

/** Text that is longer wraps, and its column is no narrower. */
const WRAPPING_WIDTHS = { text: 110, name: 170, prose: 150 };
const WIDTH_STEP = 40;

const stackingRules = document.head.appendChild(element("style"));
const stackingWidths = new Set();

/** A container query and not a measurement, as no script runs while a page is laid out for print. */
function stackedBelow(width) {
  const name = "needs-" + width;
  if (!stackingWidths.has(width)) {
    stackingWidths.add(width);
    stackingRules.append(`@container (width < ${width}px) {
      .${name}, .${name} tbody { display: block; }
      .${name} thead { display: none; }
      .${name} tr { display: flex; flex-wrap: wrap; gap: 2px 16px; padding: 7px 0; border-top: 1px solid var(--grid); }
      table.${name} tr td { padding: 0; border: 0; min-width: 0; max-width: 100%; width: auto; text-align: left; }
      table.${name} tr td:is(.name, .prose, .graphic) { width: 100%; }
      table.${name} tr td:empty { display: none; }
      .${name} td[data-title]::before {
        content: attr(data-title); display: block; white-space: normal; font-size: 12px; color: var(--muted);
      }
    }`);
  }
  return name;
}

function widthOfColumn(title, cells) {
  const longestWord = Math.max(...title.textContent.split(" ").map((word) => Math.min(12, word.length)));
  const longest = Math.max(longestWord, ...cells.map((cell) => cell.textContent.length));
  if (title.className === "graphic") return CELL_PADDING + GRAPHIC_WIDTH;
  return CELL_PADDING + Math.min(DIGIT_WIDTH * longest, WRAPPING_WIDTHS[title.className] ?? Infinity);
}

/** A column is [title, class], or false to leave it and its cells out. One without a class holds numbers. */
function table(columns, rows) {
  const cells = (tag, row) => present(row.map((cell, at) => columns[at] && element(tag + "." + (columns[at][1] ?? ""), cell)));
  const titles = cells("th", columns.map((column) => column && column[0]));
  const body = rows.map((row) => cells("td", row));
  let width = 0;
  titles.forEach((title, at) => {
    const column = body.map((row) => row[at]);
    const own = widthOfColumn(title, column);
    width += own;
    if (title.className in WRAPPING_WIDTHS) title.style.minWidth = own + "px";
    if (at > 0 || !title.className) column.forEach((cell) => title.textContent && (cell.dataset.title = title.textContent));
  });
  const parts = [element("thead", element("tr", titles)), element("tbody", body.map((row) => element("tr", row)))];
  return element("div.scroll", element("table." + stackedBelow(WIDTH_STEP * Math.ceil(width / WIDTH_STEP)), parts));
}

/** Pairs of a name and a value. Those without a value are left out. */
const facts = (pairs) =>
  element("dl.facts", pairs.filter(([, value]) => value != null && value !== false).map(([name, value]) => [element("dt", name), element("dd", value)]));

