// The form, built from the input's JSON Schema. It is made once and then only updated, so that
// focus and scroll position survive every reply.

const OPEN_AT_FIRST = ["section", "concrete", "tendons", "moments"];

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const words = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
const bare = (text = "") => text.toLowerCase().replace(/[^a-z0-9+]/g, "");
const among = (names, value) => !names || names.some((name) => bare(name) === bare(value));

const ROW_NAMES = { voids: "void", points: "point load", stirrups: "zone" };
const rowName = (key) => ROW_NAMES[key.split(".").pop()] ?? "layer";
const PLACE = ["area", "height", "eccentricity"];

export class Form {
  constructor(root, schema, onEdits) {
    this.schema = schema;
    this.onEdits = onEdits;
    this.values = {};
    this.parked = {};
    this.parts = new Map();
    this.all = element("fieldset", {}, ...this.table(schema, ""));
    this.all.append(element("p", { className: "hint" }, "Your own givens and steps, marks and variants are written in the Text tab."));
    root.replaceChildren(this.all);
    root.addEventListener("submit", (event) => event.preventDefault());
  }

  table(schema, path) {
    return Object.entries(schema.properties).flatMap(([name, inner]) => {
      const key = path + name;
      if (inner.editor === "text") return [];
      if (inner.items?.properties) return this.group(key, name, inner, [this.list(key, inner)]);
      if (inner.properties) return this.group(key, name, inner, this.table(inner, `${key}.`));
      return this.field(key, name, inner);
    });
  }

  group(key, name, schema, children) {
    const error = element("p", { className: "error" });
    const summary = element("summary", {}, words(name), element("small", {}, schema.description));
    const node = element("details", { open: OPEN_AT_FIRST.includes(key) }, summary, error, ...children);
    this.parts.set(key, { ...this.parts.get(key), node, schema, error });
    return node;
  }

  field(key, name, schema) {
    const choices = schema.enum ?? (schema.type === "boolean" ? ["true", "false"] : null);
    const input = choices
      ? element("select", {}, new Option(schema.default === undefined ? "" : `(${schema.default})`, ""), ...choices.map((choice) => new Option(choice)))
      : element("input", { type: "text", spellcheck: false });
    input.id = input.name = key;
    input.setAttribute("aria-describedby", `${key}-error`);
    input.addEventListener("input", () => this.changed(key, input.value));
    const error = element("p", { className: "error", id: `${key}-error` });
    const isEcho = bare(schema.description) === bare(name);
    const label = element("label", { htmlFor: key }, words(name), isEcho ? "" : element("small", {}, schema.description));
    const node = element("div", { className: "field" }, label, input, error);
    this.parts.set(key, { node, schema, input, error });
    return node;
  }

  list(key, schema) {
    const rows = element("div");
    const add = element("button", { type: "button", id: `${key}-add` }, `Add a ${rowName(key)}`);
    add.addEventListener("click", () => this.addRow(key));
    this.parts.set(key, { rows, add });
    return element("div", { className: "list" }, rows, add);
  }

  // The first row takes over any keys of its own from the table above it, such as tendons.area.
  addRow(key) {
    const { rows, schema } = this.parts.get(key);
    const edits = [{ action: "add", key }];
    const parent = key.slice(0, key.lastIndexOf(".") + 1);
    const moved = Object.keys(schema.items.properties).filter((name) => key.endsWith(".layers") && PLACE.includes(name) && this.values[parent + name]);
    if (!rows.children.length && moved.length) {
      for (const name of moved) {
        edits.push({ action: "set", key: `${key}.1.${name}`, value: this.values[parent + name] });
        edits.push({ action: "set", key: parent + name, value: "" });
      }
      edits.push({ action: "add", key });
    }
    this.focusRowOf = key;
    this.onEdits(edits);
  }

  setRows(key, count) {
    const { rows, schema, add } = this.parts.get(key);
    while (rows.children.length > count) {
      const gone = `${key}.${rows.children.length}.`;
      rows.lastChild.remove();
      for (const other of [...this.parts.keys()]) if (other.startsWith(gone)) this.parts.delete(other);
    }
    while (rows.children.length < count) {
      const row = `${key}.${rows.children.length + 1}`;
      const name = words(`${rowName(key)} ${rows.children.length + 1}`);
      const remove = element("button", { type: "button" }, `Remove ${name.toLowerCase()}`);
      remove.addEventListener("click", () => {
        add.focus();
        remove.closest("fieldset").inert = true;
        this.onEdits([{ action: "remove", key: row }]);
      });
      rows.append(element("fieldset", { className: "row" }, element("legend", {}, name), ...this.table(schema.items, `${row}.`), remove));
    }
    for (const row of rows.children) row.inert = false;
    if (this.focusRowOf === key) {
      rows.lastChild?.querySelector("input").focus();
      this.focusRowOf = null;
    }
  }

  // Sizes that a new shape does not take are set aside, and come back with a shape that does.
  changed(key, value) {
    const edits = [{ action: "set", key, value }];
    this.values[key] = value;
    if (key === "section.shape") {
      for (const [size, { schema }] of this.parts) {
        if (!schema.shapes) continue;
        const applies = among(schema.shapes, value);
        if (!applies && this.values[size]) this.parked[size] = this.values[size];
        const wanted = applies ? this.values[size] || this.parked[size] || "" : "";
        if (wanted !== (this.values[size] ?? "")) edits.push({ action: "set", key: size, value: wanted });
        this.values[size] = wanted;
      }
    }
    this.onEdits(edits);
  }

  applies(key, schema) {
    const values = this.values;
    const parent = key.slice(0, key.lastIndexOf(".") + 1);
    const isInRows = values[`${parent}layers.1.${key.slice(parent.length)}`] !== undefined;
    const shapes = values["section.shape"] || key !== "section.depth" ? schema.shapes : null;
    return !isInRows && among(schema.worksheets, values.worksheet) && among(shapes, values["section.shape"]) && among(schema.codes, values.code);
  }

  // Returns the problems that have no field to stand beside.
  show({ values, rows, problems }, isNewText) {
    this.all.disabled = !values;
    if (!values) return problems;
    this.values = values;
    if (isNewText) this.parked = {};
    for (const [key, part] of [...this.parts]) if (part.rows) this.setRows(key, rows[key] ?? 0);
    const isUs = values.units ? /^us/i.test(values.units) : /(in|ft|si|")\W*\d?$/i.test(values["section.depth"] ?? values["concrete.strength"] ?? "");
    for (const [key, part] of this.parts) {
      const isUsed = Object.keys(values).some((other) => values[other] && `${other}.`.startsWith(`${key}.`));
      const faults = problems.filter((problem) => problem.key === key);
      part.node.hidden = !(isUsed || faults.length || this.applies(key, part.schema) || part.input === document.activeElement);
      part.error.textContent = faults.map(({ message }) => `${message[0].toUpperCase()}${message.slice(1)}`).join(" ");
      if (part.input) this.fill(part, values[key] ?? "", isUs, faults.length > 0, isNewText);
      else if (isNewText) part.node.open = key !== "project" && (isUsed || OPEN_AT_FIRST.includes(key));
      for (let node = part.node; faults.length && node; node = node.parentElement.closest("details")) node.open = true;
    }
    return problems.filter((problem) => !this.parts.has(problem.key));
  }

  fill({ input, schema }, value, isUs, isFaulty, isNewText) {
    input.setAttribute("aria-invalid", isFaulty);
    if (input.options) {
      const known = [...input.options].find((option) => bare(option.value) === bare(value));
      input.value = known?.value ?? "";
    } else {
      const unit = schema.units?.[isUs ? "US" : "SI"];
      input.placeholder = unit ? `… ${unit}` : (schema.default ?? schema.anyOf?.[0].enum.join(", ") ?? "");
      if (input.value.trim() !== value && (isNewText || input !== document.activeElement)) input.value = value;
    }
  }
}
