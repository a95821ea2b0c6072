// Loaded for a stored post whose equation numbers and references were left empty, and fills them in.

/** Each post is the content of the element that links the stylesheet, and counts its equations from one. */
const postOf = (element: Element): Element => element.closest(':has(> link[href*="tsblog.css"])') ?? document.body;

function fill(): void {
  const counts = new Map<Element, number>();
  for (const mark of document.querySelectorAll(".tml-eqn")) {
    const count = (counts.get(postOf(mark)) ?? 0) + 1;
    counts.set(postOf(mark), count);
    mark.className = "tml-tag";
    mark.textContent = `(${count})`;
  }
  for (const empty of document.querySelectorAll(".tml-ref:empty")) {
    const href = empty.getAttribute("href") ?? "";
    const row = [...postOf(empty).querySelectorAll("mtr[id]")].find(({ id }) => `#${id}` === href);
    const number = row?.querySelector(".tml-tag")?.textContent.replace(/^\((.*)\)$/, "$1") ?? "??";
    const link = Object.assign(document.createElement("a"), { href, className: "tsb-ref" });
    link.textContent = empty.matches(".tml-eqref") ? `(${number})` : number;
    // Inside a formula, only `mtext` can hold a link.
    const text = empty.closest("math") && document.createElementNS(empty.namespaceURI, "mtext");
    text?.append(link);
    empty.replaceWith(text ?? link);
  }
}

new MutationObserver(fill).observe(document, { childList: true, subtree: true });
fill();
