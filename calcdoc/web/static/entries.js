// The job's lists: its sheets with their verdicts, its appendices, and the folder's other files.

import { pageAddress } from "./api.js";
import { words } from "./fields.js";
import { $, ask, button, counted, element, tell, verdictClass } from "./page.js";

const MOST_FAULTS = 3;
const WORKSHEETS = {
  beam: "Whole beam: losses, stresses, strength, shear, deflection",
  stresses: "Stresses at one section",
  flanged: "Flexural strength of one section",
  composite: "Composite section, with a cast slab",
  "final-design": "Final design of one section",
  custom: "Your own calculation",
};

const labelled = (text, control) => element("label", {}, text, Object.assign(control, { ariaLabel: text }));
const titleField = (value) => element("input", { value, required: true, maxLength: 200, pattern: ".*\\S.*" });
const stem = (name) => name.split("/").at(-1).replace(/\.[^.]*$/, "");

export class Entries {
  constructor(schema, change, isUnsaved) {
    Object.assign(this, { schema, change, isUnsaved, chosen: { worksheet: "beam", code: "ACI 318-19", units: "" } });
    $("new-sheet").addEventListener("click", () => this.create(false));
    $("new-schedule").addEventListener("click", () => this.create(true));
  }

  async create(isSchedule) {
    const title = titleField(isSchedule ? "Schedule" : `Beam B${this.job.sheets.length + 1}`);
    const selects = Object.keys(this.chosen).map((name) => {
      const choices = this.schema.properties[name].enum.filter((choice) => !(isSchedule && choice === "custom"));
      const options = choices.map((choice) => new Option(WORKSHEETS[choice] ?? choice, choice));
      const select = element("select", { name }, name === "units" ? new Option("As is usual with the code", "") : "", ...options);
      const wanted = this.job.values?.[name] ?? this.chosen[name];
      if (choices.includes(wanted)) select.value = wanted;
      return select;
    });
    const fields = [labelled("Title", title), ...selects.map((select) => labelled(words(select.name), select))];
    if (!(await ask(`A new ${isSchedule ? "schedule" : "sheet"} starts with example values wherever the job shares none.`, ["Add"], ...fields))) return;
    this.chosen = Object.fromEntries(selects.map(({ name, value }) => [name, value]));
    this.change({ action: "new", title: title.value, is_schedule: isSchedule, ...this.chosen });
  }

  async retitle(action, name, title) {
    const field = titleField(title);
    if (await ask(`${words(action)} ${name}`, [words(action)], labelled("Title", field))) this.change({ action, name, title: field.value });
  }

  async confirmed(question, answer, change) {
    if (await ask(question, [answer])) this.change(change);
  }

  actions(name, title, index, count, canCopy) {
    const action = (text, run, properties = {}) => button(text, run, { ariaLabel: `${properties.title ?? text} ${title}`, className: "link", ...properties });
    const ifSaved = (run) => () => (this.isUnsaved(name) ? tell(`${name} has edits that are not saved. Open it, and save or discard them first.`) : run());
    const move = (text, title, to) => action(text, () => this.change({ action: "move", name, to }), { title, className: "icon", disabled: to < 0 || to >= count });
    return element(
      "span",
      { className: "actions" },
      canCopy ? action("Copy", ifSaved(() => this.retitle("copy", name, `${title} (copy)`))) : "",
      action("Rename", ifSaved(() => this.retitle("rename", name, title))),
      action("Remove", ifSaved(() => this.confirmed(`Remove ${title} from the job? Its file stays in the folder.`, "Remove", { action: "remove", name }))),
      move("↑", "Move up", index - 1),
      move("↓", "Move down", index + 1),
    );
  }

  sheet({ name, title, kind, verdict, summary, governs, faults }, index, all) {
    const question = `The grid edits CSV. Put a copy of ${name} as CSV in its place? The workbook stays in the folder, but the job no longer follows it.`;
    const convert = () => this.confirmed(question, "Use a copy", { action: "convert", name });
    const head = kind === "workbook" ? button(title, convert, { className: "link title" }) : element(kind ? "a" : "b", { className: "title", href: pageAddress({ sheet: name }) }, title);
    const word = verdict ?? counted(faults.length, "problem");
    const lines = verdict ? [summary, governs && `Governs: ${governs}`] : [...faults.slice(0, MOST_FAULTS), faults.length > MOST_FAULTS && "…"];
    const unsaved = this.isUnsaved(name) ? element("em", {}, " has edits that are not saved") : "";
    return element(
      "li",
      {},
      element("div", {}, head, " ", element("small", {}, name), unsaved),
      element("span", { className: `badge ${verdict ? verdictClass(verdict) : "stale"}` }, word),
      element("div", { className: verdict ? "hint" : "error" }, ...lines.filter(Boolean).map((line) => element("div", {}, line))),
      this.actions(name, title, index, all.length, true),
    );
  }

  other(name) {
    const question = `Delete ${name} from the folder? This cannot be undone.`;
    const actions = [
      button("Add to the job", () => this.change({ action: "include", name }), { className: "link", ariaLabel: `Add ${name} to the job` }),
      button("Delete", () => this.confirmed(question, "Delete", { action: "delete", name, confirmed: true }), { className: "link", ariaLabel: `Delete ${name}` }),
    ];
    return element("li", {}, element("div", {}, name), element("span", { className: "actions" }, ...actions));
  }

  show(job) {
    const focused = document.activeElement.closest(".entries") && document.activeElement.ariaLabel;
    this.job = job;
    $("sheets").replaceChildren(...job.sheets.map((...parts) => this.sheet(...parts)));
    $("appendices").replaceChildren(
      ...job.appendices.map((name, index, all) => element("li", {}, element("div", {}, stem(name)), this.actions(name, stem(name), index, all.length, false))),
    );
    $("others").replaceChildren(...job.others.map((name) => this.other(name)));
    $("other-count").textContent = job.others.length;
    $("folder").hidden = !job.others.length;
    if (focused) [...document.querySelectorAll(".entries button")].find((one) => one.ariaLabel === focused)?.focus();
  }
}
