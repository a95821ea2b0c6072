// Fetches the files that only some pages need from beside this script, so that they reach stored posts too.

const EXTRAS = Object.entries({
  "math.css": "math",
  "equations.js": ".tml-eqn,.tml-ref",
  "wide.js": "math,table,.tsb-figure,.tsb-diagram",
});
/** Empty in an export, which has all that it needs inside it. */
const own = (document.currentScript as HTMLScriptElement | null)?.src ?? "";

const imported = new Set<string>();

export function loadExtras(): void {
  for (const [name, needers] of EXTRAS) {
    const url = own.replace("tsblog.js", name);
    if (url === own || imported.has(url) || !document.querySelector(needers)) continue;
    if (name.endsWith(".js")) {
      imported.add(url);
      // A page that requires Trusted Types refuses a new `script` element, but not an import. The post reads without it.
      import(url).catch(() => {});
    } else if (!document.querySelector(`[href$="tsblog/${name}"],[href="${url}"]`))
      document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href: url }));
  }
}
