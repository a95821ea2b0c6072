// Fetches the files that only some pages need from beside this script, so that they reach stored posts too.

const EXTRAS = Object.entries({
  "math.css": "math",
  "equations.js": ".tml-eqn,.tml-ref",
  "wide.js": "math,table,.tsb-figure,.tsb-diagram",
});
/** Empty in an export, which has all that it needs inside it. */
const own = (document.currentScript as HTMLScriptElement | null)?.src ?? "";

export function loadExtras(): void {
  for (const [name, needers] of EXTRAS) {
    const url = own.replace("tsblog.js", name);
    const has = (selector: string): unknown => document.querySelector(selector);
    if (url === own || !has(needers) || has(`[href$="tsblog/${name}"],[href="${url}"],[src="${url}"]`)) continue;
    const [tag, fields] = name.endsWith("css") ? ["link", { rel: "stylesheet", href: url }] : ["script", { src: url }];
    document.head.append(Object.assign(document.createElement(tag), fields));
  }
}
