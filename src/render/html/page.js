// Comforts for a page that is complete without them. It reads users' text only from the page's
// elements, and writes it back only as text.
"use strict";

function create(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/** Makes the content of an element a button. */
function press(element, action) {
  const button = create("button", { type: "button" });
  button.append(...element.childNodes);
  button.addEventListener("click", () => action(button));
  element.append(button);
  return button;
}

// Sorting

const collator = new Intl.Collator(undefined, { numeric: true });

/** A number; or else a text, which goes after all numbers. */
function sortKey(cell) {
  const text = cell.textContent;
  const found = /^([<>]?) ?([−-]?\d+\.?\d*(?:e[+-]?\d+)?)(?: ±.*)?[†‡]?$/.exec(text);
  if (!found) return text;
  const nudge = { "<": 1 - 1e-9, ">": 1 + 1e-9, "": 1 }[found[1]];
  return nudge * Number(found[2].replace("−", "-"));
}

function compare(a, b, sign) {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return sign * (typeof a === "number" ? a - b : collator.compare(a, b));
}

/** A heading sorts up, then down, and then puts the rows back. */
function makeSortable(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.tHead.lastElementChild.cells];
  headings.forEach((heading, column) => press(heading, () => {
    const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
    const keyed = rows.map((row) => ({ row, key: sortKey(row.cells[column]) }));
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    if (order) {
      heading.setAttribute("aria-sort", order);
      keyed.sort((a, b) => compare(a.key, b.key, order === "ascending" ? 1 : -1));
    }
    table.classList.toggle("sorted", Boolean(order));
    body.replaceChildren(...keyed.map(({ row }) => row));
  }));
}

// Copying

/** With the minus sign that a spreadsheet reads. */
function plain(cell, text) {
  if (cell.tagName !== "TD") return text;
  return text === "–" ? "" : text.replace(/^−/, "-");
}

/** A spreadsheet would run such a text as a formula. */
function guard(text) {
  return /^\s*[=+\-@]/.test(text) && !/^-\d[\d.e+-]*( ± [\d.e+-]+)?[†‡]?$/.test(text) ? `'${text}` : text;
}

function asText(table) {
  const field = (cell) => {
    const text = guard(plain(cell, cell.textContent));
    return (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text) + "\t".repeat(cell.colSpan - 1);
  };
  return [...table.rows].map((row) => `${[...row.cells].map(field).join("\t")}\n`).join("");
}

/** Word takes no style sheet along, so the rules and the alignment go into each cell. */
function asHtml(table) {
  const copy = table.cloneNode(true);
  copy.querySelectorAll("button").forEach((button) => button.replaceWith(...button.childNodes));
  copy.style.cssText = "border-collapse: collapse";
  for (const row of copy.rows) {
    const above = row === row.parentNode.firstElementChild;
    const below = row === copy.rows[copy.rows.length - 1];
    for (const cell of row.cells) {
      const first = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT).nextNode();
      const whole = plain(cell, cell.textContent);
      if (first) first.data = (guard(whole) === whole ? "" : "'") + plain(cell, first.data);
      const words = cell.scope === "row" || cell.classList.contains("words");
      const alignment = cell.scope === "colgroup" ? "center" : words ? "left" : "right";
      cell.style.cssText = `padding: 1pt 5pt; font-weight: normal; text-align: ${alignment}`;
      if (above) cell.style.borderTop = "1px solid black";
      if (below) cell.style.borderBottom = "1px solid black";
    }
  }
  return copy.outerHTML;
}

/** The older call, since the newer one is refused to a page that is opened from a file or a mail. */
function copyTable(figure, button) {
  const table = figure.querySelector("table");
  const note = figure.querySelector(".note");
  const fill = (event) => {
    event.clipboardData.setData("text/html", `<meta charset="utf-8">${asHtml(table)}${note?.outerHTML ?? ""}`);
    event.clipboardData.setData("text/plain", asText(table));
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  button.textContent = document.execCommand("copy") ? "Copied" : "Not copied";
  document.removeEventListener("copy", fill);
  setTimeout(() => { button.textContent = "Copy"; }, 2000);
}

function makeCopyable(figure) {
  const button = create("button", { type: "button", className: "copy", textContent: "Copy" });
  button.title = "For Word or a spreadsheet";
  button.addEventListener("click", () => copyTable(figure, button));
  figure.querySelector("figcaption").append(button);
}

// Figures

/** A click hides a series in all parts of its figure. */
function makeSwitch(entry) {
  const figure = entry.closest("figure");
  const selector = `[data-series="${entry.querySelector("[data-series]").dataset.series}"]`;
  press(entry, (button) => {
    const hidden = button.getAttribute("aria-pressed") === "true";
    figure.querySelectorAll(`.drawing ${selector}`).forEach((group) => group.classList.toggle("hidden", hidden));
    figure.querySelectorAll(`.legend ${selector}`).forEach((swatch) => {
      swatch.closest("button").setAttribute("aria-pressed", String(!hidden));
    });
  }).setAttribute("aria-pressed", "true");
}

/** The point under the pointer, or else the nearest that a finger could have meant. */
function pointAt(event) {
  const direct = event.target.closest(".point");
  let nearest = direct;
  let least = direct ? 0 : 16;
  for (const point of direct ? [] : event.target.closest(".panel, svg")?.querySelectorAll(".point") ?? []) {
    const box = point.getBoundingClientRect();
    const distance = Math.hypot(Math.max(box.left - event.clientX, event.clientX - box.right, 0),
      Math.max(box.top - event.clientY, event.clientY - box.bottom, 0));
    if (box.width > 0 && distance < least) [nearest, least] = [point, distance];
  }
  return nearest;
}

/** In a Gantt chart, the other jobs step back. */
function single(job) {
  document.querySelectorAll(".chosen").forEach((bar) => bar.classList.remove("chosen"));
  if (job) document.querySelectorAll(`[data-job="${job}"]`).forEach((bar) => bar.classList.add("chosen"));
  document.body.classList.toggle("dimmed", Boolean(job));
}

/** At once and on a touch screen, which a browser's own tip for a title is not. */
function showTips() {
  const tip = create("div", { className: "tip", hidden: true });
  const texts = new Map();
  for (const title of document.querySelectorAll(".point > title")) {
    texts.set(title.parentNode, title.textContent);
    title.remove();
  }
  const show = (event) => {
    const point = pointAt(event);
    tip.hidden = !point;
    single(point?.dataset.job);
    if (!point) return;
    tip.textContent = texts.get(point);
    tip.style.left = "0";
    const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
    tip.style.left = `${window.scrollX + Math.max(4, Math.min(event.clientX + 12, room))}px`;
    tip.style.top = `${event.pageY - tip.offsetHeight - 12}px`;
  };
  document.body.append(tip);
  document.addEventListener("pointermove", show);
  document.addEventListener("pointerdown", show);
  window.addEventListener("resize", () => { tip.hidden = true; });
}

for (const table of document.querySelectorAll("table")) {
  makeSortable(table);
  makeCopyable(table.closest("figure"));
}
document.querySelectorAll(".legend li").forEach(makeSwitch);
showTips();
