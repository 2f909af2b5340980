// The page of a job. Each change is saved at once, in the order in which they were made.

import { get, offerDownloads, orStop, pageAddress, post, upload, watchJob } from "./api.js";
import { Entries } from "./entries.js";
import { addEdits, Form } from "./form.js";
import { $, counted, isUnsaved, tabs, tell, warnOfLosing } from "./page.js";
import { Result } from "./result.js";
import { listProblems, showStatus, toMend } from "./status.js";

const PAUSE_MS = 300;
const OWN = ["title", "project", "report", "revisions", "package"];
const RARE = ["project.status", "project.student", "project.student_id"];

const schema = await orStop(get("job/schema"));
const folder = await orStop(watchJob((stamp) => stamp !== job?.stamp && reload()));
const result = await Result.ready($("result"));
const entries = new Entries(schema, change, (name) => isUnsaved(folder, name));
const forms = makeForms(structuredClone(schema.properties));
const showTab = tabs();
let job;
let edits = [];
let timer;
let queue = Promise.resolve();
let waiting = 0;
let isNewText = true;

function makeForms(all) {
  for (const table of ["revisions", "package"]) delete all[table].editor;
  all.title.description = "On the cover";
  all.package.description = "Your own, one to a line";
  all.package.properties = { criteria: all.package.properties.criteria };
  delete all.report.properties.logo;
  const own = Object.fromEntries(OWN.map((key) => [key, all[key]]));
  const first = OWN.flatMap((key) => [key, ...Object.keys(own[key].properties ?? {}).map((name) => `${key}.${name}`)]);
  const shared = Object.fromEntries(Object.entries(all).filter(([key]) => !OWN.includes(key)));
  return [
    new Form($("details"), { properties: own }, edit, { first: first.filter((key) => !RARE.includes(key)), hasSearch: false }),
    new Form($("shared"), { properties: shared }, edit, { first: ["worksheet", "code", "units"] }),
  ];
}

const isBusy = () => waiting > 0 || edits.length > 0;

// `request` is given the digest of the job's file as it was last seen, and returns the job.
function enqueue(request, { keepsMessage = false } = {}) {
  if (!waiting && !keepsMessage) tell("");
  waiting += 1;
  $("saving").textContent = "Working…";
  queue = queue.then(async () => {
    try {
      job = await request({ digest: job?.digest });
    } catch (error) {
      tell(error.message);
      job = await get("job").catch(() => job);
    }
    waiting -= 1;
    if (job) show();
  });
  return queue;
}

function flush() {
  clearTimeout(timer);
  const made = edits;
  edits = [];
  const send = ({ digest }) => post("job/change", { action: "edit", edits: made }, { digest });
  // A key means the same in a file that has changed meanwhile, but a row's number may not.
  const sendAgain = async (error) => (error.isConflict && made.every(({ key }) => !/\.\d/.test(key)) ? send(await get("job")) : Promise.reject(error));
  return made.length ? enqueue((seen) => send(seen).catch(sendAgain)) : queue;
}

function edit(made) {
  addEdits(edits, made);
  $("saving").textContent = "Working…";
  clearTimeout(timer);
  timer = setTimeout(flush, made.every(({ action }) => action === "set") ? PAUSE_MS : 0);
}

function change(wanted) {
  flush();
  return enqueue((seen) => post("job/change", wanted, seen));
}

function show() {
  if (isBusy()) return;
  const unplaced = forms.map((form) => form.show(job, isNewText));
  isNewText = $("editor").inert = false;
  entries.show(job);
  listProblems(job.problems.filter((problem) => unplaced.every((list) => list.includes(problem))));
  if ($("rewrite").disabled) $("text").value = job.text;
  if (!job.values) showTab("text");
  const logo = job.values?.["report.logo"];
  $("logo-name").textContent = logo || "A PNG or JPEG, for the cover and each title block";
  $("no-logo").hidden = !logo;
  $("name").textContent = job.folder;
  $("saving").textContent = job.digest && $("message").hidden ? "Saved" : "";
  document.title = `${job.folder} – calcdoc`;
  $("jobs").replaceChildren(...job.jobs.map((name) => new Option(name, name, false, name === job.name)));
  $("jobs").hidden = job.jobs.length < 2;
  if (!job.sheets.length) result.clear();
  result.show(job);
  for (const button of document.querySelectorAll("[data-format]")) button.disabled = !job.page;
  showVerdict();
}

function showVerdict() {
  const faulty = job.sheets.filter(({ faults }) => faults.length);
  const mend = faulty.length ? `${counted(faulty.length, "sheet")} to mend` : toMend(job.problems);
  const otherwise = job.sheets.length || job.problems.length ? `The job cannot be bound yet: ${mend}.` : "Add a sheet to see the cover.";
  const unsaved = job.sheets.filter(({ name }) => isUnsaved(folder, name));
  const notices = [
    ...unsaved.map(({ title }) => ({ kind: "Not saved", text: `${title} has edits that this verdict and the bound PDF leave out.` })),
    ...job.problems.filter(({ key }) => key).slice(0, 1).map(({ key, message }) => ({ kind: "First problem", text: `${key}: ${message}` })),
  ];
  const confirm = () => edit([{ action: "set", key: "unconfirmed", value: "" }]);
  const doubt = "One of the two codes tests cubes, and the other cylinders. Check the concrete's strengths in each sheet that takes its code from the job.";
  if (job.values?.unconfirmed) notices.unshift({ kind: "To confirm", text: doubt, label: "They are right now", action: confirm });
  showStatus(job, otherwise, { notices });
}

for (const button of document.querySelectorAll("[data-picks]")) {
  const role = button.dataset.picks;
  const picker = $(`pick-${role}`);
  button.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    flush();
    for (const file of picker.files) enqueue((seen) => upload("job/upload", file, { ...seen, role }));
    picker.value = "";
  });
}
$("no-logo").addEventListener("click", () => edit([{ action: "set", key: "report.logo", value: "" }]));
$("jobs").addEventListener("change", () => flush().then(() => location.assign(pageAddress({ job: $("jobs").value }))));

let digestOfText;
$("text").addEventListener("input", () => {
  if ($("rewrite").disabled) digestOfText = job.digest;
  $("rewrite").disabled = $("text").value === job.text;
});
$("rewrite").addEventListener("click", () =>
  enqueue(async () => {
    const saved = await post("job/change", { action: "rewrite", text: $("text").value }, { digest: digestOfText }).catch((error) => {
      if (!error.isConflict) throw error;
      throw new Error("The job has changed since you began this text. Copy what you need, and reload the page.");
    });
    [$("rewrite").disabled, isNewText] = [true, true];
    return saved;
  }),
);

$("sheets").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || !isBusy()) return;
  event.preventDefault();
  flush().then(() => location.assign(link.href));
});
// The cover's links lead to members that only the bound PDF holds.
result.page.addEventListener("click", (event) => event.target.closest("a") && event.preventDefault());
offerDownloads("job/download", () => flush().then(() => ({})));

const reload = () => enqueue(() => get("job"), { keepsMessage: true });
warnOfLosing(() => edits.length > 0 || !$("rewrite").disabled);
addEventListener("pageshow", (event) => event.persisted && reload());
document.addEventListener("visibilitychange", () => (document.hidden ? flush() : reload()));
reload();
