// The verdict bar: the verdict, and under it whatever the engineer should know before signing.

import { $, button, capital, counted, element, verdictClass } from "./page.js";

// A notice is { kind, text }, and an `action` with its `label` if there is something to do about it.
// `goTo` takes the keys that a line is about.
export function showStatus({ verdict, tally, scope, unchecked = [], warnings = [], warning_keys = {} }, otherwise, { notices = [], goTo } = {}) {
  const about = (keys) => (goTo && keys?.length ? { label: "Go to the field", action: () => goTo(keys) } : {});
  const all = [
    ...notices,
    ...unchecked.map(({ name, reason, keys }) => ({ kind: "Not checked", text: `${name}: ${reason}.`, ...about(keys) })),
    ...warnings.map((text) => ({ kind: "Warning", text, ...about(warning_keys[text]) })),
  ];
  const warned = warnings.length ? `; ${counted(warnings.length, "warning")}` : "";
  const headline = verdict
    ? element("p", {}, `${verdict}: ${tally}${warned}`, scope ? element("span", {}, `. Scope: ${scope}`) : "")
    : element("p", {}, otherwise);
  const items = all.map(({ kind, text, label, action }) =>
    element("li", {}, element("b", {}, `${kind}. `), capital(text), " ", action ? button(label, action, { className: "link" }) : ""),
  );
  headline.title = headline.textContent;
  $("status").className = verdict ? verdictClass(verdict) : "stale";
  $("status").replaceChildren(headline, element("ul", {}, ...items));
}

export const toMend = (problems) => `${counted(problems.length, "problem")} to mend`;

export function listProblems(problems) {
  const said = ({ file, line, key, message }) => [file && `In ${file}`, line && `Line ${line}`, key, message].filter(Boolean).join(": ");
  $("problems").replaceChildren(...problems.map((problem) => element("li", {}, said(problem))));
}
