// kramdown's `{: #id .class key="value" name}`.

/** Matches the text between the braces. */
export const LIST_BODY = "(?:\\\\\\}|[^}])+";

const ITEM = /(?<=^|\s)(?:(\w[\w-]*)=(["'])((?:\\.|[^}])*?)\2|(\w[\w-]*)|((?:#[A-Za-z][\w:-]*|\.[^\s.#]+)+))(?=\s|$)/g;

/** Returns the bare names in the list, such as `toc`. Those that are in `namedLists` are applied too. */
export function applyList(
  attributes: Map<string, string>,
  list: string,
  namedLists: ReadonlyMap<string, string> = new Map(),
): string[] {
  const set = (key: string, value: string): void =>
    void attributes.set(key, key === "class" ? `${attributes.get(key) ?? ""} ${value}`.trimStart() : value);
  const items = [...list.matchAll(ITEM)];
  const names = items.flatMap((item) => item[4] ?? []);
  for (const name of names.filter((one) => namedLists.has(one))) {
    applyList(attributes, namedLists.get(name) ?? "", new Map([...namedLists].filter(([other]) => other !== name)));
  }
  for (const [, key, , value = "", , selectors = ""] of items) {
    if (key) set(key, value.replace(/\\(["'}])/g, "$1"));
    for (const [selector] of selectors.matchAll(/[.#][^.#]+/g))
      set(selector[0] === "." ? "class" : "id", selector.slice(1));
  }
  return names;
}

/** Whether every word of the list is an attribute or a name, so that applying it loses no text. */
export const isWellFormedList = (list: string): boolean => list.trim() !== "" && list.replace(ITEM, "").trim() === "";
