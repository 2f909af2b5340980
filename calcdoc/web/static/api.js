// Requests to calcdoc. In a job, the page's address holds the token and names the files in hand.

import { element, tell, telling } from "./page.js";

const here = new URLSearchParams(location.search);
export const isInJob = here.has("token") && here.has("sheet");
export const sheetName = here.get("sheet");

function query(names, extra) {
  const kept = names.filter((name) => here.has(name)).map((name) => [name, here.get(name)]);
  const text = new URLSearchParams({ ...Object.fromEntries(kept), ...extra }).toString();
  return text && `?${text}`;
}

export const pageAddress = (extra = {}) => `/${query(["token", "job"], extra)}`;

async function call(path, extra, { headers, ...options } = {}) {
  const token = here.has("token") ? { Authorization: `Bearer ${here.get("token")}` } : {};
  const reply = await fetch(`/api/${path}${query(["job", "sheet"], extra)}`, { ...options, headers: { ...headers, ...token } }).catch(() => {
    throw new Error(`calcdoc is not answering. Your edits are kept: start it again with --port ${location.port}, and ${here.has("token") ? "open its new address in this tab" : "go on"}.`);
  });
  if (reply.ok) return reply;
  const said = reply.status === 413 ? "That is more than the page can take (25 MB)." : (await reply.json().catch(() => ({}))).error;
  throw Object.assign(new Error(said ?? `The request was refused: ${reply.statusText}.`), { isConflict: reply.status === 409 });
}

const send = (path, body, extra) => call(path, extra, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const get = async (path) => (await call(path)).json();
export const post = async (path, body, extra) => (await send(path, body, extra)).json();

const LARGEST_UPLOAD = 25e6;

export async function upload(path, file, extra) {
  if (file.size > LARGEST_UPLOAD) throw new Error(`${file.name} is more than the page can take (25 MB).`);
  const options = { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body: file };
  return (await call(path, { name: file.name, ...extra }, options)).json();
}

function fileName(reply) {
  const header = reply.headers.get("Content-Disposition");
  const encoded = header.match(/filename\*=UTF-8''([^;]+)$/);
  return encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^"]+)/)[1];
}

// `body` gives what to post, for each button with a data-format.
export function offerDownloads(path, body) {
  const download = telling(async (button) => {
    if (button.ariaBusy) return;
    button.ariaBusy = true;
    try {
      const reply = await send(path, { ...(await body()), format: button.dataset.format });
      const href = URL.createObjectURL(await reply.blob());
      element("a", { href, download: fileName(reply) }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      tell("");
    } finally {
      button.ariaBusy = null;
    }
  });
  for (const button of document.querySelectorAll("[data-format]")) button.addEventListener("click", () => download(button));
}

const WATCH_MS = 1500;

// Tells of each new state of the job's files. Resolves to what tells this folder from any other.
export async function watchJob(onChange) {
  let { stamp, folder } = await get("job/stamp");
  const look = async () => {
    const now = document.hidden ? stamp : (await get("job/stamp").catch(() => ({ stamp }))).stamp;
    if (now !== stamp) await onChange((stamp = now));
    setTimeout(look, WATCH_MS);
  };
  setTimeout(look, WATCH_MS);
  return folder;
}

// A page that cannot start says why, and goes no further.
export const orStop = (promise) =>
  promise.catch((error) => {
    tell(error.message);
    return new Promise(() => {});
  });

// Asks again after each change, and shows only a reply that is still current. A whole beam takes
// longer than a keystroke, so one question is out at a time.
export function keptCurrent(ask, show) {
  let timer;
  let isAsking = false;
  const current = {
    changes: 0,
    changed(pause) {
      current.changes += 1;
      clearTimeout(timer);
      timer = setTimeout(refresh, pause);
    },
  };
  async function refresh() {
    if (isAsking) return;
    const mine = current.changes;
    isAsking = true;
    const reply = await ask();
    isAsking = false;
    if (mine === current.changes) show(reply);
    else refresh();
  }
  return current;
}
