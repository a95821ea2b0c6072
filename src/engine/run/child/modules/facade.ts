// A facade is a generated ES module between an importer and a CommonJS module. It exports the names that the importer
// asks for, where Node offers only those that it can find without running the module.
import { INTEROP } from "../../types.ts";

export interface Facade {
  /** Of the real module. */
  readonly url: string;
  readonly specifier: string;
  readonly names: readonly string[];
  readonly unwrapsDefault: boolean;
}

/** The export of a facade that holds the whole namespace. */
export const NAMESPACE = "tsblog:namespace";
const MARK = "#tsblog-facade=";

export const facadeUrl = (facade: Facade): string =>
  facade.url.replace(/#.*/, "") + MARK + Buffer.from(JSON.stringify(facade)).toString("base64url");

export function facadeOf(url: string): Facade | undefined {
  const encoded = url.split(MARK)[1];
  return encoded ? JSON.parse(Buffer.from(encoded, "base64url").toString()) : undefined;
}

export function facadeSource(facade: Facade, isCommonJs: boolean): string {
  const url = JSON.stringify(facade.url);
  const names = [...new Set(facade.names)].map((name) => JSON.stringify(name));
  const exports = isCommonJs
    ? [
        `const namespace = ${INTEROP}.namespaceOf(real, ${JSON.stringify(facade)});`,
        ...names.map((name, index) => `const v${index} = namespace[${name}]; export { v${index} as ${name} };`),
      ]
    : ["const namespace = real;", `export { ${names} } from ${url};`];
  return [
    `import * as real from ${url}; export * from ${url};`,
    ...exports,
    `export { namespace as "${NAMESPACE}" };`,
    // `import()` takes a module that exports `then` for a promise, and returns what that resolves to.
    facade.names.includes("then") ? "" : "export const then = (resolve) => resolve(namespace);",
  ].join("\n");
}
