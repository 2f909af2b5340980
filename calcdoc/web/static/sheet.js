// The page of one sheet. Its draft is the text that the server last returned, plus the form's edits
// since. Every request carries both, so any reply but the newest can simply be dropped.

import { get, isInJob, keptCurrent, offerDownloads, orStop, pageAddress, post, sheetName, upload, watchJob } from "./api.js";
import { words } from "./fields.js";
import { addEdits, Form } from "./form.js";
import { $, ask, element, inTurn, keptDraft, leadBackToJob, onSaveKey, tabs, tell, telling, warnOfLosing } from "./page.js";
import { Result } from "./result.js";
import { listProblems, showStatus, toMend } from "./status.js";
import { Steps } from "./steps.js";

const PAUSE_MS = 25;
const DISK_POLL_MS = 1000;

if (isInJob) leadBackToJob(pageAddress(), { isEdited: () => draft && isEdited(), save: () => save(), discard: () => kept.forget() });
let draft;
const start = await orStop(get("start"));
const kept = keptDraft(isInJob ? `${await orStop(watchJob(() => draft && changed(0)))} ${sheetName}` : start.workspace);
const result = await Result.ready($("result"));
const form = new Form($("form"), start.schema, edit, { first: ["worksheet", "title", "code", "units"] });
const steps = new Steps(edit);
let last = { problems: [] };
let unplaced = { form: [], steps: [] };
let isNewText = true;
let isConflicted = false;

const isEdited = () => draft.edits.length > 0 || draft.text !== draft.original;
const posted = () => ({ name: draft.name, text: draft.text, edits: draft.edits });
const preview = keptCurrent(askForPreview, show);

const showTab = tabs((tab) => {
  showProblems();
  if (tab === "steps" && !last.symbols) changed(0);
});

function remember() {
  kept.keep({ ...draft, isUnsaved: isEdited() });
  $("name").textContent = draft.name + (isEdited() ? " (edited)" : "");
  document.title = `${draft.name} – calcdoc`;
  $("save").hidden = !draft.isFile;
}

function changed(pause = PAUSE_MS) {
  remember();
  preview.changed(pause);
}

function edit(edits) {
  addEdits(draft.edits, edits);
  if (!isConflicted) tell("");
  changed();
}

function open({ name, text, digest }, keepsResult = false) {
  draft = { name, text, original: text, edits: [], digest, isFile: digest !== undefined };
  $("text").value = text;
  [isNewText, isConflicted] = [true, false];
  if (!keepsResult) result.clear();
  tell("");
  changed(0);
}

function askForPreview() {
  const lost = (error) => ({ problems: [{ key: "", message: error.message }], isLost: true });
  return post("preview", { ...posted(), symbols: document.body.dataset.tab === "steps" }).catch(lost);
}

function show(reply) {
  last = reply;
  for (const item of reply.unchecked ?? []) item.keys = item.keys.filter((key) => !reply.aside.some((one) => `${one.key}.`.startsWith(`${key}.`)));
  if (reply.isLost) {
    unplaced = { form: reply.problems, steps: reply.problems };
  } else {
    Object.assign(draft, { text: reply.text, edits: [] });
    if ($("text").value !== reply.text) $("text").value = reply.text;
    remember();
    const isNowCustom = reply.values?.worksheet === "custom" && (isNewText || form.worksheet !== "custom");
    unplaced = { form: form.show(reply, isNewText), steps: steps.show(reply, isNewText) };
    isNewText = false;
    if (isNowCustom) showTab(reply.rows.steps && !reply.values.calculation ? "text" : "steps");
  }
  result.show(reply);
  pinDrawing();
  showProblems();
  showStatus(reply, result.isEmpty ? toMend(reply.problems) : `Stale: this is the last good result. ${toMend(reply.problems)}.`, { notices: notices(reply), goTo: goToField });
}

function goToField(keys) {
  showTab("form");
  form.reveal(keys);
}

// ["span.length", "span.spacing"] as "span (length, spacing)".
function grouped(keys) {
  const tables = {};
  for (const key of keys) (tables[key.split(".")[0]] ??= []).push(...[key.split(".").slice(1).join(" ")].filter(Boolean));
  return Object.entries(tables).map(([table, names]) => table + (names.length ? ` (${names.join(", ")})` : "")).join("; ").replaceAll("_", " ");
}

function notices({ problems, values = {}, aside = [], unused = [], overridden = [] }) {
  const named = (key) => words(key.replace(/\.(\d+)/, " $1").replaceAll(".", ", ")).toLowerCase();
  const found = [];
  const [first] = problems;
  const goToFirst = () => (first.key === "calculation" ? showTab("steps") : unplaced.form.includes(first) ? showTab("text") : goToField([first.key]));
  if (first?.key) found.push({ kind: "First problem", text: `${named(first.key)}: ${first.message.replace(/\w$|"$/, "$&.")}`, label: "Go to it", action: goToFirst });
  for (const reason of new Set(aside.map((one) => one.reason))) {
    const keys = aside.filter((one) => one.reason === reason).map(({ key }) => key.replace(/\.\d+/, ""));
    found.push({ kind: "Set aside", text: `${grouped([...new Set(keys)])}: ${reason}.` });
  }
  const doing = (action) => () => edit([{ action, key: "" }]);
  const forget = async () => (await ask("Forget the values that are set aside? They will not come back if you change back.", ["Forget"])) && doing("forget")();
  if (aside.length) Object.assign(found.at(-1), { label: "Forget what is set aside", action: forget });
  const doubt = "The change has left a load out, or a strength in doubt. Give it afresh if need be; the sheet cannot pass until that is settled.";
  if (values.unconfirmed) found.push({ kind: "To confirm", text: doubt, label: "It is right now", action: doing("confirm") });
  if (unused.length) found.push({ kind: "Not used", text: `${grouped([...new Set(unused.map((key) => key.replace(/\.\d+/, "")))])}.`, label: "Set these aside", action: doing("tidy") });
  const inherit = () => edit(overridden.map((key) => ({ action: "set", key, value: "" })));
  if (overridden.length) found.push({ kind: "Not the job's", text: `${overridden.map((key) => named(key.split(".")[1])).join(", ")}.`, label: "Use the job's details", action: inherit });
  return found;
}

function showProblems() {
  listProblems(unplaced[document.body.dataset.tab] ?? last.problems);
}

function pinDrawing() {
  result.pinDrawing(Boolean(document.activeElement.closest(".rows")));
}

const mayDiscard = () => !isEdited() || confirm(`Discard your edits to ${draft.name}?`);

function listChoices() {
  const menu = [new Option("Start from…", "")];
  if (start.file) menu.push(new Option(`${start.file.name} (on disk)`, "file"));
  for (const [label, drafts] of Object.entries(start.choices)) {
    if (drafts.length) menu.push(element("optgroup", { label }, ...drafts.map((one, index) => new Option(one.label, `${label} ${index}`))));
  }
  $("start").replaceChildren(...menu);
}

const openFile = telling(async (file) => {
  if (isInJob || !file || !mayDiscard()) return;
  start.choices.Opened = (await upload("open", file)).drafts;
  listChoices();
  open(start.choices.Opened[0]);
});

let saves = 0;
const save = inTurn(async () => {
  if (!draft.isFile) return;
  const saved = draft;
  const mine = preview.changes;
  saves += 1;
  start.file = (await post("save", { ...posted(), digest: saved.digest }).catch((error) => {
    isConflicted = error.isConflict;
    throw new Error(error.message + (isConflicted ? " Download your input to keep these edits." : ""));
  })).file;
  saves += 1;
  Object.assign(saved, { original: start.file.text, digest: start.file.digest }, mine === preview.changes && { text: start.file.text, edits: [] });
  tell("");
  changed(0);
});

async function watchDisk() {
  const before = saves;
  const reply = await get("file").catch(() => null);
  // A reading taken during a save of our own says nothing about other programs.
  if (reply?.file && before === saves) {
    start.file = reply.file;
    if (draft.isFile && reply.file.digest !== draft.digest && reply.file.text !== draft.text) {
      if (!isEdited() && reply.file.digest) open(reply.file, true);
      else if (!isConflicted) {
        tell(`${draft.name} has changed on disk. Save will not overwrite it.`);
        isConflicted = true;
      }
    } else if (draft.isFile && reply.file.digest) {
      draft.digest = reply.file.digest;
      if (isConflicted) tell("");
      isConflicted = false;
    }
  }
  setTimeout(watchDisk, DISK_POLL_MS);
}

$("text").addEventListener("input", () => {
  Object.assign(draft, { text: $("text").value, edits: [] });
  edit([]);
});
$("start").addEventListener("change", () => {
  const [group, index] = $("start").value.split(" ");
  if (group && mayDiscard()) open(group === "file" ? start.file : start.choices[group][index]);
  else $("start").value = "";
});
$("start").addEventListener("blur", () => ($("start").value = ""));
$("open").addEventListener("click", () => $("chooser").click());
$("chooser").addEventListener("change", () => openFile($("chooser").files[0]).then(() => ($("chooser").value = "")));
$("save").addEventListener("click", telling(save));
$("start").hidden = $("open").hidden = isInJob;
offerDownloads("download", posted);
result.onUnchecked = (index) => last.unchecked && goToField(last.unchecked[index].keys);
for (const event of ["focusin", "focusout"]) document.addEventListener(event, () => setTimeout(pinDrawing));
for (const page of [document, result.page]) {
  page.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  page.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  onSaveKey(page, telling(save));
}

warnOfLosing(isEdited);
listChoices();
draft = kept.read();
if (draft && (isEdited() || !draft.isFile)) {
  $("text").value = draft.text;
  changed(0);
} else {
  open(start.file ?? start.choices.Opened[0] ?? start.choices.New[0]);
}
if (start.file) watchDisk();
