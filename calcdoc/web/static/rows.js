// A list in the input, such as the tendons' layers, as a small table.

import { control, fill, sentences, words } from "./fields.js";
import { button, element } from "./page.js";

const ROW_NAMES = { voids: "void", points: "point load", stirrups: "zone", revisions: "revision" };
const WIDEST = 5;
const PLACE = ["area", "height", "eccentricity", "end_height", "end_eccentricity", "debonded"];

export class Rows {
  constructor(key, schema, form) {
    Object.assign(this, { key, form, columns: schema.items.properties, shown: new Set() });
    this.name = ROW_NAMES[key.split(".").pop()] ?? "layer";
    this.heads = Object.entries(this.columns).map(([name, { description }]) => element("th", { scope: "col", title: description }, words(name)));
    this.body = element("tbody");
    this.table = element("table", {}, element("thead", {}, element("tr", {}, element("td"), ...this.heads, element("td"))), this.body);
    this.errors = element("div");
    this.note = element("p", { className: "hint" });
    this.add = button(`Add a ${this.name}`, () => this.addRow(), { id: `${key}-add` });
    this.more = button("", () => this.showColumns(!this.isUnfolded), { className: "link" });
    this.node = element("div", { className: "rows" }, element("div", { className: "wide" }, this.table), this.note, this.errors, element("p", {}, this.add, this.more));
    this.node.dataset.key = key;
    this.node.addEventListener("focusin", ({ target }) => (this.note.textContent = this.columns[target.name?.split(".").pop()]?.description ?? this.note.textContent));
  }

  holds(key) {
    return key.startsWith(`${this.key}.`);
  }

  // The first layer takes over the keys that placed the tendons as one group, such as tendons.area.
  addRow() {
    const { key, form } = this;
    const parent = key.replace(/\w+$/, "");
    const isFirstLayer = key.endsWith(".layers") && !this.body.rows.length;
    const moved = isFirstLayer ? PLACE.filter((name) => form.values[parent + name]) : [];
    const edits = moved.flatMap((name) => [
      { action: "set", key: `${key}.1.${name}`, value: form.values[parent + name] },
      { action: "set", key: parent + name, value: "" },
    ]);
    form.onEdits([...edits, { action: "add", key }]);
    // At once, so that nothing typed before the reply is lost.
    for (let count = moved.length ? 2 : 1; count; count -= 1) this.body.append(this.newRow(this.body.rows.length + 1));
    this.table.hidden = false;
    this.showColumns(this.isUnfolded);
    this.body.lastChild.querySelector("[name]").focus();
  }

  newRow(number) {
    const name = `${this.name} ${number}`;
    const cells = Object.entries(this.columns).map(([column, schema]) => {
      const input = control(`${this.key}.${number}.${column}`, schema, this.form.changed);
      input.ariaLabel = `${words(name)}, ${words(column).toLowerCase()}`;
      return element("td", { className: column }, input);
    });
    const remove = () => {
      this.add.focus();
      // The later rows move up at once, as they will in the file.
      const inputs = [...this.body.querySelectorAll("[name]")];
      const width = this.heads.length;
      inputs.slice((number - 1) * width, -width).forEach((input, index) => (input.value = inputs[number * width + index].value));
      this.body.lastChild.remove();
      this.form.onEdits([{ action: "remove", key: `${this.key}.${number}` }]);
    };
    const cross = button("×", ({ detail }) => detail < 2 && remove(), { ariaLabel: `Remove ${name}`, title: `Remove ${name}`, className: "icon" });
    return element("tr", {}, element("th", { scope: "row" }, number), ...cells, element("td", {}, cross));
  }

  show({ rows, problems, values, inherited, isNewText, isUs }) {
    const count = rows[this.key] ?? 0;
    while (this.body.rows.length > count) this.body.lastChild.remove();
    while (this.body.rows.length < count) this.body.append(this.newRow(this.body.rows.length + 1));
    this.table.hidden = !count;
    if (isNewText) this.shown.clear();
    const faults = problems.filter(({ key }) => this.holds(key));
    for (const input of this.body.querySelectorAll("[name]")) {
      const column = input.name.split(".").pop();
      const isFaulty = faults.some(({ key }) => key === input.name);
      fill(input, this.columns[column], { value: values[input.name], isUs, isFaulty, isNewText });
      if (values[input.name] || isFaulty) this.shown.add(column);
    }
    this.errors.replaceChildren(...faults.map((fault) => {
      const [number, column = ""] = fault.key.slice(this.key.length + 1).split(".");
      const place = [`${words(this.name)} ${number}`, words(column).toLowerCase()].filter(Boolean).join(", ");
      return element("p", { className: "error", id: `${fault.key}-error` }, `${place}: ${sentences([fault])}`);
    }));
    if (!count) this.note.textContent = Object.keys(inherited).some((key) => this.holds(key)) ? "This sheet takes these from the job. Any that you add replace them all." : "";
    this.showColumns(this.isUnfolded && !isNewText);
  }

  showColumns(isUnfolded) {
    this.isUnfolded = isUnfolded;
    const names = Object.keys(this.columns);
    let folded = 0;
    names.forEach((name, index) => {
      const applies = this.form.applies(this.columns[name]);
      const isWanted = this.shown.has(name) || (applies && (names.length <= WIDEST || index < 2));
      folded += applies && !isWanted;
      for (const row of this.table.rows) row.cells[index + 1].hidden = !(isWanted || (applies && isUnfolded));
    });
    this.more.hidden = !folded || this.table.hidden;
    this.more.textContent = isUnfolded ? "Fewer columns" : `More columns (${folded})`;
  }

  // The control for a key in any row: an empty one if there is one, or else the way to add a row.
  reveal(key) {
    const column = key.split(".").pop();
    this.shown.add(column);
    this.showColumns(this.isUnfolded);
    const inputs = [...this.body.querySelectorAll("[name]")].filter(({ name }) => name.endsWith(`.${column}`));
    return inputs.find(({ name }) => name === key) ?? inputs.find(({ value }) => !value) ?? inputs[0] ?? this.add;
  }
}
