// The form, built from the input's JSON Schema. It is made once and then only updated, so that
// focus and scroll position survive every reply. It shows what the sheet gives or lacks, and folds
// the rest. Once shown, a field stays until another sheet or worksheet is chosen.

import { bare, control, fill, sentences, words } from "./fields.js";
import { button, capital, element } from "./page.js";
import { Rows } from "./rows.js";

const NAMES = { project: "Title block", report: "Look", national: "National annex", package: "Design criteria" };
const ABOUT_THE_PAGE = ["project", "report"];
const among = (names, value) => !names || !value || names.some((name) => bare(name) === bare(value));
const tableOf = (key) => key.replace(/\.?\w+$/, "");

// A short description that has the key's words in it is label enough.
function labelOf(key, { description }) {
  const name = key.split(".").pop();
  const [lead, rest] = description.split(/(?:;|,(?! or)) (.*)/);
  const isLabel = lead.length <= 32 && name.split("_").every((word) => lead.toLowerCase().includes(word.replace(/s$/, "")));
  const about = isLabel ? rest : description;
  return [isLabel ? lead : words(name), about ? element("small", {}, capital(about)) : ""];
}

// Typing in one field makes one edit, however many keys it takes.
export function addEdits(waiting, edits) {
  for (const one of edits) {
    const before = waiting.at(-1);
    if (one.action === "set" && before?.action === "set" && before.key === one.key) waiting.pop();
    waiting.push(one);
  }
}

export class Form {
  // `first` names the fields and tables that are shown even when empty.
  constructor(root, schema, onEdits, { first = [], hasSearch = true } = {}) {
    Object.assign(this, { onEdits, first, values: {}, parts: new Map(), groups: new Map(), lists: [], shown: new Set() });
    this.changed = (key, value) => {
      this.values[key] = value;
      onEdits([{ action: "set", key, value }]);
    };
    this.search = element("input", { type: "search", placeholder: "Find a field", ariaLabel: "Find a field", hidden: !hasSearch, oninput: () => this.fold() });
    const entries = Object.entries(schema.properties).filter(([, inner]) => inner.editor !== "text");
    const isTable = ([, inner]) => inner.properties || inner.items?.properties;
    const top = element("div", {}, ...entries.filter((entry) => !isTable(entry)).map(([key, inner]) => this.field(key, inner)));
    top.append(this.group("", top).more);
    this.needed = element("div", {}, ...entries.filter(isTable).map(([key, inner]) => this.table(key, inner)));
    this.optional = element("div");
    this.rule = element("h2", {}, "Optional");
    this.nothing = element("p", { className: "hint", hidden: true }, "No field of this worksheet has those words.");
    this.all = element("fieldset", {}, this.search, top, this.needed, this.rule, this.optional, this.nothing);
    root.replaceChildren(this.all);
    root.addEventListener("submit", (event) => event.preventDefault());
  }

  group(key, node, schema = {}) {
    const group = { node, schema, error: element("p", { className: "error" }), isUnfolded: false };
    const toggle = () => {
      group.isUnfolded = !group.isUnfolded;
      this.fold();
    };
    group.more = button("", toggle, { className: "link more" });
    this.groups.set(key, group);
    return group;
  }

  table(key, schema) {
    const name = NAMES[key] ?? words(key);
    const about = bare(schema.description).includes(bare(name)) && schema.description.length < name.length + 6 ? "" : schema.description;
    const node = element("details", {}, element("summary", {}, name, element("small", {}, about)));
    const { error, more } = this.group(key, node, schema);
    const inside = schema.items ? [[key, schema]] : Object.entries(schema.properties).map(([inner, part]) => [`${key}.${inner}`, part]);
    node.append(error, ...inside.map(([inner, part]) => (part.items?.properties ? this.list(inner, part, key) : this.field(inner, part))), more);
    return node;
  }

  field(key, schema) {
    const input = control(key, schema, this.changed);
    const error = element("p", { className: "error", id: `${key}-error` });
    const node = element("div", { className: "field" }, element("label", { htmlFor: key, title: key }, ...labelOf(key, schema)), input, error);
    this.parts.set(key, { node, schema, input, error, table: tableOf(key) });
    return node;
  }

  list(key, schema, table) {
    const rows = new Rows(key, schema, this);
    const error = element("p", { className: "error" });
    const label = key === table ? "" : element("div", { className: "field wide-label" }, ...labelOf(key, schema));
    const node = element("div", {}, label, error, rows.node);
    this.lists.push(rows);
    this.parts.set(key, { node, schema, rows, error, table });
    return node;
  }

  applies({ worksheets, shapes, codes }) {
    const { worksheet, code, "section.shape": shape } = { ...this.inherited, ...this.values };
    return among(worksheets, worksheet) && among(shapes, shape) && among(codes, code);
  }

  // Returns the problems that have no field to stand beside.
  show({ values, inherited = {}, rows, problems, unchecked = [] }, isNewText) {
    this.all.disabled = !values;
    if (!values) return problems;
    const known = { ...inherited, ...values };
    const isNewForm = isNewText || known.worksheet !== this.worksheet;
    Object.assign(this, { values, inherited, rows, worksheet: known.worksheet });
    const isUs = known.units ? /^us/i.test(known.units) : /(in|ft|si|")\W*\d?$/i.test(known["section.depth"] ?? known["concrete.strength"] ?? "");
    for (const list of this.lists) list.show({ rows, problems, values, inherited, isNewText, isUs });
    if (isNewForm) this.shown.clear();
    const given = Object.keys(known).filter((key) => known[key]);
    const wanted = [...problems.map(({ key }) => key), ...unchecked.flatMap(({ keys }) => keys)];
    const touches = (key) => (other) => `${other}.`.startsWith(`${key}.`);
    for (const [key, part] of this.parts) {
      const faults = problems.filter((problem) => problem.key === key);
      part.error.textContent = sentences(faults);
      part.isInUse = rows[key] > 0 || given.some(touches(key)) || problems.some((problem) => touches(key)(problem.key));
      if (part.isInUse || wanted.some(touches(key))) this.shown.add(key);
      if (part.input) fill(part.input, part.schema, { value: values[key], inherited: inherited[key], isUs, isFaulty: faults.length > 0, isNewText });
    }
    for (const [key, group] of this.groups) {
      if (!key) continue;
      const isFaulty = problems.some((problem) => touches(key)(problem.key));
      group.error.textContent = this.parts.has(key) ? "" : sentences(problems.filter((problem) => problem.key === key));
      if (isNewForm) {
        const isNeeded = this.first.includes(key) || wanted.some(touches(key)) || (given.some(touches(key)) && !ABOUT_THE_PAGE.includes(key));
        (isNeeded ? this.needed : this.optional).append(group.node);
        Object.assign(group, { isUnfolded: false }).node.open = isNeeded;
      }
      group.node.open ||= isFaulty;
    }
    this.fold();
    const isPlaced = ({ key }) => key && (this.parts.has(key) || this.groups.has(key) || this.lists.some((list) => list.holds(key)));
    return problems.filter((problem) => !isPlaced(problem));
  }

  isOffered(key, { schema, table }) {
    const name = key.split(".").pop();
    const isInLayers = this.rows?.[`${table}.layers`] > 0 && ["area", "height", "eccentricity"].includes(name);
    return !isInLayers && this.applies(schema) && this.applies(this.groups.get(table).schema);
  }

  fold() {
    const sought = this.search.value.toLowerCase().split(/[\s._]+/).filter(Boolean);
    for (const [table, group] of this.groups) {
      const own = [...this.parts].filter(([, part]) => part.table === table);
      const parts = own.filter(([key, part]) => part.isInUse || part.input === document.activeElement || this.isOffered(key, part));
      const isFirst = ([key, part]) => this.shown.has(key) || this.first.includes(key) || (part.rows && !key.endsWith("voids"));
      // A table with nothing in it has been opened to see what it offers.
      const hasFirst = !table || parts.some(([key]) => this.shown.has(key) || this.first.includes(key));
      const folded = hasFirst ? parts.filter((entry) => !isFirst(entry)) : [];
      const isSought = ([key, { schema }]) => {
        const text = [key, group.node.querySelector("summary")?.textContent, schema.description, ...Object.keys(schema.items?.properties ?? {})].join(" ").toLowerCase();
        return sought.every((word) => text.includes(word));
      };
      const visible = parts.filter((entry) => (sought.length ? isSought(entry) : group.isUnfolded || !folded.includes(entry)));
      group.isUnfolded ||= !hasFirst;
      for (const entry of own) entry[1].node.hidden = !visible.includes(entry);
      group.node.hidden = !visible.length && !group.error.textContent && (sought.length > 0 || !folded.length);
      group.more.hidden = !folded.length || sought.length > 0;
      group.more.textContent = group.isUnfolded ? "Fewer" : `More (${folded.length})`;
      if (sought.length) group.wasOpen ??= group.node.open;
      if (group.wasOpen !== undefined) group.node.open = sought.length > 0 || group.wasOpen || group.error.textContent !== "";
      if (!sought.length) group.wasOpen = undefined;
    }
    this.rule.hidden = !this.needed.children.length || ![...this.optional.children].some((node) => !node.hidden);
    this.nothing.hidden = !sought.length || [...this.groups.values()].some(({ node }) => !node.hidden);
  }

  // Goes to the first of `keys` that is still empty.
  reveal(keys) {
    const key = keys.find((one) => !this.values[one] && this.owner(one)) ?? keys.find((one) => this.owner(one));
    if (!key) return;
    const owner = this.owner(key);
    const part = this.parts.get(owner);
    this.search.value = "";
    this.shown.add(owner);
    part.isInUse = true;
    this.fold();
    this.groups.get(part.table).node.open = true;
    const target = part.input ?? part.rows.reveal(key);
    target.scrollIntoView({ block: "center" });
    target.focus();
  }

  // The field or list for a key; for a table, its first empty field.
  owner(key) {
    if (this.parts.has(key)) return key;
    const inside = [...this.parts].find(([other, part]) => part.table === key && !this.values[other] && this.isOffered(other, part));
    return this.lists.find((list) => list.holds(key))?.key ?? inside?.[0];
  }
}
