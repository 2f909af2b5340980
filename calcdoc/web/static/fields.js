// One key of the input as a control, whether it stands in the form or in a table's cell.

import { capital, element } from "./page.js";

export const words = (name) => capital(name.replaceAll("_", " "));
export const bare = (text = "") => text.toLowerCase().replace(/[^a-z0-9+]/g, "");
export const sentences = (faults) => faults.map(({ file, message }) => (file ? `In ${file}: ${message}` : capital(message))).join(" ");

export function control(key, schema, onInput) {
  const choices = schema.enum ?? (schema.type === "boolean" ? ["true", "false"] : null);
  let input;
  if (choices) input = element("select", {}, new Option("", ""), ...choices.map((choice) => new Option({ true: "yes", false: "no" }[choice] ?? choice, choice)));
  else if (schema.items?.type === "string") input = element("textarea", { rows: 4 });
  else input = element("input", { type: key === "report.colour" ? "color" : "text", spellcheck: false });
  input.id = input.name = key;
  input.setAttribute("aria-describedby", `${key}-error`);
  input.addEventListener("input", () => onInput(key, input.value));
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
  } else {
    const unit = schema.units?.[isUs ? "US" : "SI"];
    const example = schema.examples?.[0].replace(/[\][\"]/g, "") ?? schema.anyOf?.[0].enum.join(", ");
    input.placeholder = inherited || (unit ? `… ${unit}` : (schema.default ?? (example ? `such as ${example}` : "")));
    if (input.value.trim() !== value && (isNewText || input !== document.activeElement)) input.value = value;
  }
}
