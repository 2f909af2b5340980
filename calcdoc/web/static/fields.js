// One key of the input as a control, whether it stands in the form or in a table's cell.

import { capital, element } from "./page.js";

export const words = (name) => capital(name.replaceAll("_", " "));
export const bare = (text = "") => text.toLowerCase().replace(/[^a-z0-9+]/g, "");
export const sentences = (faults) => faults.map(({ file, message }) => (file ? `In ${file}: ${message}` : capital(message))).join(" ");

// Corners are typed one to a line, with a blank line between one void's and the next.
const OUTLINES = { "section.points": (rings) => rings.flat(), "section.holes": (rings) => rings };

function outlineAsToml(key, text) {
  const size = (typed) => (/^-?\d+(\.\d+)?$/.test(typed) ? Number(typed) : typed);
  const corner = (line) => line.trim().split(/[;\t]/.test(line) ? /[;\t]/ : /,|(?<=\d) +(?=-?\d+(?:\.\d+)?$)/).map((part) => size(part.trim()));
  const rings = text.trim().split(/\n\s*\n/).map((ring) => ring.split("\n").map(corner));
  return /^\s*(\[|$)/.test(text) ? text : JSON.stringify(OUTLINES[key](rings));
}

function outlineAsLines(key, literal) {
  try {
    const rings = key === "section.points" ? [JSON.parse(literal)] : JSON.parse(literal);
    return rings.map((ring) => ring.map((corner) => corner.join("; ")).join("\n")).join("\n\n");
  } catch {
    return literal;
  }
}

export function control(key, schema, onInput) {
  const choices = schema.enum ?? (schema.type === "boolean" ? ["true", "false"] : null);
  let input;
  if (choices) input = element("select", {}, new Option("", ""), ...choices.map((choice) => new Option({ true: "yes", false: "no" }[choice] ?? choice, choice)));
  else if (schema.items?.type === "string" || OUTLINES[key]) input = element("textarea", { rows: 4 });
  else input = element("input", { type: key === "report.colour" ? "color" : "text", spellcheck: false });
  input.id = input.name = key;
  input.setAttribute("aria-describedby", `${key}-error`);
  input.addEventListener("input", () => onInput(key, OUTLINES[key] ? outlineAsToml(key, input.value) : input.value));
  return input;
}

// What is being typed is left alone, unless the whole text is new.
export function fill(input, schema, { value = "", inherited, isUs, isFaulty, isNewText }) {
  input.setAttribute("aria-invalid", isFaulty);
  if (input.options) {
    const usual = inherited ?? { true: "yes", false: "no" }[schema.default] ?? schema.default;
    input.options[0].text = usual === undefined ? "" : `(${usual})`;
    input.value = [...input.options].find((option) => bare(option.value) === bare(value))?.value ?? "";
  } else if (input.type === "color") {
    if (input !== document.activeElement) input.value = value || inherited || schema.default;
  } else if (OUTLINES[input.name]) {
    input.placeholder = inherited ? outlineAsLines(input.name, inherited) : `A corner to a line: across; up${input.name.endsWith("holes") ? "\nA blank line starts another void" : "\n-150 mm; 0 mm\n150 mm; 0 mm"}`;
    if (isNewText || input !== document.activeElement) input.value = outlineAsLines(input.name, value);
  } else {
    const unit = schema.units?.[isUs ? "US" : "SI"];
    const example = schema.examples?.[0].replace(/[\][\"]/g, "") ?? schema.anyOf?.[0].enum.join(", ");
    input.placeholder = inherited || (unit ? `… ${unit}` : (schema.default ?? (example ? `such as ${example}` : "")));
    if (input.value.trim() !== value && (isNewText || input !== document.activeElement)) input.value = value;
  }
}
