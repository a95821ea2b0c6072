// The script of a site that uses a plugin. Each of tsblog's elements names its page's data in `data-tsb-page`. This
// fetches that data and the files that it needs, on the first page and on each that a router brings.

interface PageData {
  readonly needs: readonly string[];
  readonly tips: string;
}

const fetched = new Map<string, Promise<PageData>>();
/** The URL whose tooltips an element holds or awaits. A framework may reuse an element for another page. */
const holders = new WeakMap<Element, string>();
const started = new Set<string>();

function load(url: string): void {
  const { href } = new URL(url, location.href);
  if (href.endsWith(".css")) {
    // A router may replace the head, so a stylesheet is looked for each time.
    const isLinked = [...document.querySelectorAll("link")].some(
      (link) => link.href === href && link.rel === "stylesheet",
    );
    if (!isLinked) document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
  } else if (!started.has(href)) {
    started.add(href);
    document.head.append(Object.assign(document.createElement("script"), { src: href, onload: repeatHover }));
  }
}

/** The mouse may have come to rest on a name before there was anything to show. */
function repeatHover(): void {
  const name = document.querySelector("[data-tsb-page] [data-t]:hover");
  for (const target of name ? [document.body, name] : [])
    target.dispatchEvent(new PointerEvent("pointermove", { bubbles: true, pointerType: "mouse" }));
}

async function fill(holder: Element, url: string): Promise<void> {
  const folder = url.replace(/pages\/[^/]+\/[^/]+$/, "");
  for (const name of ["site.css", "tsblog.js"]) load(folder + name);
  const data = fetched.get(url) ?? fetch(url).then((response): Promise<PageData> => response.json());
  fetched.set(url, data);
  try {
    const { needs, tips } = await data;
    for (const name of needs) load(folder + name);
    if (holders.get(holder) === url) holder.setAttribute("data-tsb-tips", tips);
    repeatHover();
  } catch {
    // The code is still readable, and the next visit to the page tries again.
    fetched.delete(url);
  }
}

/** A name looks backward for its tooltips, so the first element of each page holds them. */
function scan(): void {
  let previous = "";
  for (const element of document.querySelectorAll("[data-tsb-page]")) {
    const url = element.getAttribute("data-tsb-page") ?? "";
    const wanted = url === previous ? "" : url;
    previous = url;
    if ((holders.get(element) ?? "") === wanted) continue;
    holders.set(element, wanted);
    element.removeAttribute("data-tsb-tips");
    if (wanted) void fill(element, wanted);
  }
}

const key = Symbol.for("tsblog site");
if (!(key in window)) {
  Object.assign(window, { [key]: true });
  new MutationObserver(scan).observe(document, { childList: true, subtree: true, attributeFilter: ["data-tsb-page"] });
  scan();
}
