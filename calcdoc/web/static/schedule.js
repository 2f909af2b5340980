// A schedule as a grid: a member to a row, each with its verdict, above the calculation of one.

import { get, keptCurrent, orStop, pageAddress, post, sheetName, watchJob } from "./api.js";
import { $, ask, button, element, inTurn, keptDraft, leadBackToJob, onSaveKey, tabs, tell, telling, verdictClass, warnOfLosing } from "./page.js";
import { Result } from "./result.js";
import { showStatus } from "./status.js";

const PAUSE_MS = 150;

let rows;
let saved;
const folder = await orStop(watchJob(followDisk));
const kept = keptDraft(`${folder} ${sheetName}`);
const isEdited = () => JSON.stringify(rows) !== saved;
const save = inTurn(async () => {
  const sent = JSON.stringify(rows);
  ({ digest } = await post("job/schedule/save", { rows, digest }));
  saved = sent;
  tell("");
  changed();
});
leadBackToJob(pageAddress(), { isEdited, save, discard: kept.forget });
warnOfLosing(isEdited);
const start = await orStop(get("job/schedule"));
const result = await Result.ready($("result"));
const draft = kept.read()?.isUnsaved ? kept.read() : start;
// Rows above the header, such as a caption, are kept but not shown.
let { header, digest } = draft;
let selected = header + 1;
const preview = keptCurrent(() => post("job/schedule/preview", { rows, selected }).catch((error) => ({ members: {}, problems: [{ message: error.message }] })), show);

function squared(table, from) {
  const body = table.length > from ? table.slice(from) : [["title"]];
  const width = Math.max(...body.map((row) => row.length), 1);
  return [...table.slice(0, from), ...body.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""))];
}

const cellAt = (row, column) => $("grid").rows[row - header]?.cells[column + 2]?.querySelector("input");
const nameOf = (row) => rows[row][0] || `row ${row - header}`;

function changed(pause = PAUSE_MS) {
  kept.keep({ name: sheetName, rows, header, digest, isUnsaved: isEdited() });
  $("name").textContent = sheetName + (isEdited() ? " (edited)" : "");
  preview.changed(pause);
}

function reshaped(row, column) {
  rows = squared(rows, header);
  selected = Math.max(header + 1, Math.min(selected, rows.length - 1));
  draw();
  cellAt(row, column)?.focus();
  changed(0);
}

function cell(row, column) {
  const isHeading = row === header;
  const input = element("input", { value: rows[row][column], spellcheck: false, ariaLabel: isHeading ? `Heading ${column + 1}` : `Row ${row - header}, ${rows[header][column]}` });
  Object.assign(input.dataset, { row, column });
  if (!isHeading) return element("td", {}, input);
  input.setAttribute("list", "headings");
  const remove = async () => {
    const isUsed = rows.slice(header + 1).some((one) => one[column]);
    if (isUsed && !(await ask(`Remove the column ${rows[header][column]}, and its values?`, ["Remove"]))) return;
    for (const one of rows.slice(header)) one.splice(column, 1);
    reshaped();
  };
  const inWords = () => input.value.replace(/^(.*)\./, "$1\n").replaceAll("_", " ");
  const shown = element("span", { ariaHidden: true }, inWords());
  input.addEventListener("blur", () => (shown.textContent = inWords()));
  return element("th", { scope: "col" }, element("div", {}, shown, input, button("×", remove, { className: "icon", ariaLabel: `Remove column ${column + 1}`, title: "Remove this column" })));
}

function draw() {
  $("grid").replaceChildren(...rows.slice(header).map((cells, index) => {
    const row = header + index;
    const remove = async () => {
      if (cells.some(Boolean) && !(await ask(`Remove ${nameOf(row)} from the schedule?`, ["Remove"]))) return;
      rows.splice(row, 1);
      reshaped();
    };
    const cross = index ? button("×", remove, { className: "icon", ariaLabel: `Remove row ${index}`, title: "Remove this row" }) : "";
    return element("tr", {}, element("td", {}, cross), element("td", { className: "outcome" }), ...cells.map((_, column) => cell(row, column)));
  }));
}

function show(reply) {
  for (const input of $("grid").querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  for (const { row, column } of reply.problems) cellAt(row, column)?.setAttribute("aria-invalid", true);
  [...$("grid").rows].slice(1).forEach((line, index) => {
    const row = header + 1 + index;
    const { verdict, summary, governs } = reply.members[row] ?? {};
    const word = verdict ?? (reply.problems.some((problem) => problem.row === row) ? "Mend" : "");
    const title = [summary, governs].filter(Boolean).join("; ");
    line.cells[1].replaceChildren(word && element("span", { className: `badge ${verdict ? verdictClass(verdict) : "stale"}`, title }, word));
    line.classList.toggle("selected", row === selected);
  });
  $("problems").replaceChildren(...reply.problems.map(({ row, column, key, message }) => {
    const place = row >= header ? button(row > header ? nameOf(row) : "Heading", () => cellAt(row, column ?? 0).focus(), { className: "link" }) : "";
    return element("li", {}, place, place && ": ", key ? `${key}: ` : "", message);
  }));
  result.show(reply);
  showStatus({ ...reply, tally: reply.verdict && `${reply.tally} (${nameOf(selected)})` }, `This row has no result.${result.isEmpty ? "" : " The last good one is shown."}`, { goTo: goToColumn });
}

function addColumn(heading, row) {
  rows[header].push(heading);
  reshaped(row, rows[header].length - 1);
}

function goToColumn(keys) {
  showTab("grid");
  const key = keys.find((one) => start.headings.some((heading) => heading.key === one)) ?? start.headings.find((heading) => heading.key.startsWith(`${keys[0]}.`))?.key;
  const column = rows[header].findIndex((heading) => heading.split(/[\s([]/)[0] === key);
  if (column < 0) addColumn(key ?? "", selected);
  else cellAt(selected, column).focus();
}

async function followDisk() {
  const now = rows && (await get("job/schedule").catch(() => null));
  if (!now) return;
  if (now.digest === digest || isEdited()) return changed(0);
  ({ rows, header, digest } = now);
  saved = JSON.stringify(squared(rows, header));
  reshaped();
}

const placeOf = ({ dataset }) => [Number(dataset.row), Number(dataset.column)];

$("grid").addEventListener("input", ({ target }) => {
  const [row, column] = placeOf(target);
  rows[row][column] = target.value;
  changed();
});
$("grid").addEventListener("focusin", ({ target }) => {
  const [row] = placeOf(target);
  if (!(row > header) || row === selected) return;
  selected = row;
  changed(0);
});
$("grid").addEventListener("keydown", (event) => {
  const [row, column] = placeOf(event.target);
  const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
  if (!step || !(row > header)) return;
  event.preventDefault();
  cellAt(row + step, column)?.select();
  cellAt(row + step, column)?.focus();
});
$("grid").addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [row, column] = placeOf(event.target);
  // A spreadsheet puts quotes round a cell that has one in it, such as 18".
  const unquoted = (value) => (/^".*"$/.test(value) ? value.slice(1, -1).replaceAll('""', '"') : value);
  text.split(/\r?\n/).forEach((line, down) => line.split("\t").forEach((value, across) => ((rows[row + down] ??= [])[column + across] = unquoted(value))));
  reshaped(row, column);
});
$("add-row").addEventListener("click", () => {
  rows.push(rows.length > header + 1 ? rows[selected].map((value, column) => (column ? value : "")) : []);
  reshaped(rows.length - 1, 0);
});
$("add-column").addEventListener("click", () => addColumn("", header));
$("save").addEventListener("click", telling(save));
for (const page of [document, result.page]) onSaveKey(page, telling(save));
const showTab = tabs();

saved = JSON.stringify(squared(start.rows, start.header));
rows = draft.rows;
const system = rows[header]?.some((heading) => /[([](in|ft|[kp]si)/.test(heading)) ? "US" : "SI";
$("headings").append(...start.headings.map(({ key, about, units }) => new Option(about, units?.[system] ? `${key} (${units[system]})` : key)));
document.title = `${sheetName} – calcdoc`;
reshaped();
