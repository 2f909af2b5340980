// What the three pages share: making elements, tabs, the message line, questions, and kept drafts.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const button = (text, onclick, properties = {}) => element("button", { type: "button", onclick, ...properties }, text);
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
export const verdictClass = (verdict) => verdict.toLowerCase().replace(" ", "-");

export function tell(message) {
  $("message").textContent = message;
  $("message").hidden = !message;
}

export const telling = (action) => async (...parts) => {
  try {
    return await action(...parts);
  } catch (error) {
    tell(error.message);
  }
};

export function tabs(onShown = () => {}) {
  const buttons = [...document.querySelectorAll("nav [data-tab]")];
  const show = (tab) => {
    document.body.dataset.tab = tab;
    for (const one of buttons) one.setAttribute("aria-pressed", one.dataset.tab === tab);
    onShown(tab);
  };
  for (const one of buttons) one.addEventListener("click", () => show(one.dataset.tab));
  return show;
}

export function onSaveKey(page, save) {
  page.addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
}

// Resolves to the answer that was chosen, or to "" for Cancel. Enter in a field chooses the first.
export function ask(question, answers, ...fields) {
  const choose = (answer) => [...dialog.querySelectorAll("input")].every((input) => input.reportValidity()) && dialog.close(answer);
  const buttons = answers.map((answer, index) => button(answer, () => choose(answer), { className: index ? "" : "primary" }));
  const cancel = button("Cancel", () => dialog.close(""), { autofocus: !fields.length });
  const dialog = element("dialog", { ariaLabel: question }, element("p", {}, question), ...fields, element("div", { className: "answers" }, ...buttons, cancel));
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target.localName !== "input") return;
    event.preventDefault();
    choose(answers[0]);
  });
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector("input")?.select();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

// A draft outlives a reload, and the job's page can tell that it has not been saved.
export function keptDraft(identity) {
  const key = `calcdoc ${identity}`;
  return {
    read: () => JSON.parse(sessionStorage.getItem(key)),
    forget: () => sessionStorage.removeItem(key),
    keep(draft) {
      try {
        sessionStorage.setItem(key, JSON.stringify(draft));
      } catch {
        tell("This browser is not keeping the draft, so a reload would lose your edits.");
      }
    },
  };
}

export const isUnsaved = (folder, name) => Boolean(keptDraft(`${folder} ${name}`).read()?.isUnsaved);

// A second press waits for the first, whose result it needs.
export function inTurn(action) {
  let last = Promise.resolve();
  return () => (last = last.catch(() => {}).then(action));
}

let isLeaving = false;

export function warnOfLosing(isEdited) {
  addEventListener("beforeunload", (event) => !isLeaving && isEdited() && event.preventDefault());
}

export function leadBackToJob(address, { isEdited, save, discard }) {
  Object.assign($("back"), { href: address, hidden: false });
  $("back").addEventListener("click", telling(async (event) => {
    if (!isEdited()) return;
    event.preventDefault();
    const answer = await ask("Save your changes?", ["Save", "Discard"]);
    if (!answer) return;
    await (answer === "Save" ? save() : discard());
    isLeaving = true;
    location.assign(address);
  }));
}
