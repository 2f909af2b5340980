// The author's own lines. A textarea lies over a copy of its text, which wraps in the same places
// and carries the line numbers and the errors.

import { $, button, element } from "./page.js";

const MOST_LISTED = 300;

export class Steps {
  constructor(onEdits) {
    Object.assign(this, { lines: $("lines"), faults: [], symbols: [] });
    this.lines.addEventListener("input", () => {
      this.mirror();
      onEdits([{ action: "set", key: "calculation", value: this.lines.value }]);
    });
    for (const event of ["keyup", "click", "blur"]) this.lines.addEventListener(event, () => this.uncoverCaret());
    $("symbol-search").addEventListener("input", () => this.listSymbols());
  }

  // Returns the problems that are not in the lines.
  show({ values, inherited = {}, problems, symbols, page }, isNewText) {
    this.lines.disabled = !values;
    if (isNewText) this.symbols = [];
    if (values && (isNewText || this.lines !== document.activeElement)) this.lines.value = values.calculation ?? "";
    const isElsewhere = Object.keys(values ?? {}).some((key) => /^(steps|givens)\./.test(key));
    $("steps-note").textContent = inherited.calculation ? "This sheet takes its lines from the job. Any written here replace them." : isElsewhere ? "This sheet also has givens or steps as tables, which are in the Text tab." : "";
    this.faults = problems.filter(({ key, file }) => key === "calculation" && !file);
    // While a line is wrong, the last full list is worth more than the worksheet's own symbols.
    if (symbols && (page || !this.symbols.length)) this.symbols = symbols;
    this.mirror();
    this.listSymbols();
    return problems.filter((problem) => !this.faults.includes(problem));
  }

  mirror() {
    const texts = this.lines.value.split("\n");
    const lineOf = ({ within }) => Math.min(within?.[0] ?? 1, texts.length);
    $("mirror").replaceChildren(...texts.map((text, index) => {
      const faults = this.faults.filter((fault) => lineOf(fault) === index + 1);
      if (!faults.length) return element("div", {}, text || " ");
      const start = Math.min((faults[0].within?.[1] ?? 1) - 1, text.length);
      const word = text.slice(start).match(/^[\p{L}\d_′.]+|^./u)?.[0] ?? "";
      const callout = element("span", { className: "callout" }, faults[0].message);
      return element("div", { className: "faulty" }, text.slice(0, start), element("u", {}, word), text.slice(start + word.length) || " ", callout);
    }));
    $("line-errors").replaceChildren(...this.faults.map((fault) =>
      element("li", {}, button(`Line ${lineOf(fault)}`, () => this.goTo(lineOf(fault), fault.within?.[1] ?? 1), { className: "link" }), `: ${fault.message}`),
    ));
    this.lines.setAttribute("aria-invalid", this.faults.length > 0);
    this.uncoverCaret();
  }

  uncoverCaret() {
    const line = $("mirror").children[this.lines.value.slice(0, this.lines.selectionStart).split("\n").length - 1];
    const caret = this.lines === document.activeElement && line?.textContent.trim() && line.getBoundingClientRect();
    for (const callout of $("mirror").querySelectorAll(".callout")) {
      const { top, bottom } = callout.getBoundingClientRect();
      callout.style.visibility = caret && !line.contains(callout) && caret.top < bottom && caret.bottom > top ? "hidden" : "";
    }
  }

  goTo(line, column) {
    const place = this.lines.value.split("\n").slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    this.lines.focus();
    this.lines.setSelectionRange(place, place);
    $("mirror").children[line - 1].scrollIntoView({ block: "nearest" });
    this.uncoverCaret();
  }

  insert(symbol) {
    this.lines.focus();
    // The only way to insert text that Undo knows of.
    if (document.execCommand("insertText", false, symbol)) return;
    this.lines.setRangeText(symbol, this.lines.selectionStart, this.lines.selectionEnd, "end");
    this.lines.dispatchEvent(new Event("input"));
  }

  listSymbols() {
    const sought = $("symbol-search").value.toLowerCase().split(/\s+/);
    const found = this.symbols.filter(({ symbol, meaning }) => sought.every((word) => `${symbol} ${meaning}`.toLowerCase().includes(word)));
    const rows = found.slice(0, MOST_LISTED).map(({ symbol, value, meaning }) =>
      element("tr", {}, element("td", {}, button(symbol, () => this.insert(symbol), { className: "link", title: "Insert it" })), element("td", {}, value), element("td", {}, meaning)),
    );
    const rest = found.length - rows.length;
    $("symbols").replaceChildren(...rows, rest ? element("tr", {}, element("td", { colSpan: 3 }, `${rest} more; search for them.`)) : "");
  }
}
