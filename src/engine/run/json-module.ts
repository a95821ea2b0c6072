// JSON as the compiler types it: a module that needs no import attribute, and in which each key is a named export.

export function jsonModuleOf(json: string, name: string): string {
  const text = json.replace(/^\uFEFF/, "");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (thrown) {
    // As `require` words it, so that the file can be found.
    throw new SyntaxError(`${name}: ${(thrown as Error).message}`);
  }
  const keys = typeof value === "object" && value && !Array.isArray(value) ? Object.keys(value) : [];
  const named = keys
    .filter((key) => /^[\w$]+$/.test(key) && key !== "default")
    .map((key, index) => `const v${index} = data["${key}"]; export { v${index} as "${key}" };`);
  return `const data = JSON.parse(${JSON.stringify(text)}); export default data; ${named.join(" ")}`;
}
