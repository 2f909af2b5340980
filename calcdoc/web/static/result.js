// The live calculation, in a frame that runs no script. Clicking a symbol finds its definition.

// A symbol as it reads, without any power: its letters, prime and subscript.
function reading(node) {
  const [base, ...scripts] = node?.children ?? [];
  const prime = scripts.at(-1)?.textContent === "′" ? "′" : "";
  switch (node?.localName) {
    case "mi":
      return (node.hasAttribute("mathvariant") ? "upright " : "") + node.textContent;
    case "msup":
      return reading(base) + prime;
    case "msub":
    case "msubsup":
      return `${reading(base)}${prime}_${scripts[0].textContent}`;
    default:
      return "?";
  }
}

function definitionOf(target) {
  const page = target.ownerDocument;
  let symbol = target.closest("msub, msubsup") ?? target.closest("mi");
  if (!symbol) return null;
  if (symbol.parentElement.localName === "msup") symbol = symbol.parentElement;
  const definitions = [...page.querySelectorAll("[data-defines]")].map((node) => {
    const head = node.querySelector(".line math") ?? node.querySelector("math");
    return { node, text: [...head.firstElementChild.children].map(reading).join("") };
  });
  const [before, here, after] = [symbol.previousElementSibling, symbol, symbol.nextElementSibling].map(reading);
  // Two letters may be one symbol, as in ΔM.
  for (const text of [before + here, here + after, here]) {
    const found = definitions.filter((definition) => definition.text === text).map(({ node }) => node);
    const earlier = found.filter((node) => node.compareDocumentPosition(symbol) & Node.DOCUMENT_POSITION_FOLLOWING);
    if (found.length) return earlier.at(-1) ?? found.at(-1);
  }
  return null;
}

// Only the blocks that differ are touched, so that the rest need no new layout.
function patch(body, wanted) {
  const [old, fresh] = [[...body.children], [...wanted.children]];
  fresh.forEach((block, index) => {
    if (!old[index]) body.append(block);
    else if (old[index].isEqualNode(block)) return;
    else if (old[index].cloneNode().isEqualNode(block.cloneNode())) old[index].replaceChildren(...block.childNodes);
    else old[index].replaceWith(block);
  });
  for (const block of old.slice(fresh.length)) block.remove();
}

export class Result {
  static async ready(frame) {
    if (!frame.contentDocument?.getElementById("report")) {
      await new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
    }
    return new Result(frame);
  }

  constructor(frame) {
    this.frame = frame;
    this.page = frame.contentDocument;
    this.drawing = this.page.documentElement.appendChild(Object.assign(this.page.createElement("aside"), { id: "drawing", hidden: true }));
    this.page.addEventListener("click", (event) => {
      const row = event.target.closest(".lacks");
      if (row) return this.onUnchecked?.(row.sectionRowIndex);
      const found = definitionOf(event.target);
      if (!found) return;
      this.page.querySelector(".found")?.classList.remove("found");
      found.classList.add("found");
      found.scrollIntoView({ block: "center" });
    });
  }

  get isEmpty() {
    return !this.page.body.hasChildNodes();
  }

  clear() {
    this.page.body.replaceChildren();
  }

  // Keeps the drawings in view, wherever the page is scrolled to.
  pinDrawing(isPinned) {
    this.drawing.hidden = !isPinned || !this.drawing.hasChildNodes();
  }

  show({ page, css, unchecked = [], drawings = 0 }) {
    this.frame.classList.toggle("stale", !page);
    if (!page) return;
    const style = this.page.getElementById("report");
    if (style.textContent !== css) style.textContent = css;
    const { scrollX, scrollY } = this.frame.contentWindow;
    const body = new DOMParser().parseFromString(page, "text/html").body;
    const rows = body.querySelectorAll("table.checks tbody tr");
    unchecked.forEach(({ keys }, index) => rows[index].classList.toggle("lacks", keys.length > 0 && Boolean(this.onUnchecked)));
    this.drawing.replaceChildren(...[...body.querySelectorAll("figure > svg")].slice(0, drawings).map((svg) => svg.cloneNode(true)));
    patch(this.page.body, body);
    this.frame.contentWindow.scrollTo(scrollX, scrollY);
  }
}
