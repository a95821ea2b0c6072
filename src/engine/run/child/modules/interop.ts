// The functions through which linked modules and facades use CommonJS.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type Facade, facadeOf, NAMESPACE } from "./facade.ts";

type Namespace = Record<string, unknown>;

const FUNCTION_KEYS = ["length", "name", "prototype", "arguments", "caller"];
const BASE_PROTOTYPES: unknown[] = [null, Object.prototype, Function.prototype, Array.prototype];

/** One namespace for each module and each meaning of `default`, so that two imports of it are equal. */
const namespaces = new Map<string, Namespace>();
const commonJsExports = new WeakMap<object, unknown>();

export const interop = {
  /** Called as a linked module starts. Returns the names that CommonJS would give it. */
  enter(meta: ImportMeta, imported: readonly (readonly [string, unknown])[]): Namespace {
    const { resolve } = meta;
    meta.resolve = (specifier) => {
      const url = resolve(specifier);
      return facadeOf(url)?.url ?? url;
    };
    const modules = new Map(imported);
    const require = new Proxy(createRequire(meta.url), {
      apply: (load, _, [specifier]) => (modules.has(specifier) ? modules.get(specifier) : load(specifier)),
    });
    const path = fileURLToPath(meta.url);
    return { require, module: { exports: {} }, __filename: path, __dirname: dirname(path) };
  },

  /** The namespace behind what may be a facade. */
  unwrap: (imported: Namespace): unknown => imported[NAMESPACE] ?? imported,

  /** The `module.exports` behind a facade. */
  exportsOf: (facade: Namespace): unknown => commonJsExports.get(facade[NAMESPACE] as object),

  /** The namespace of a CommonJS module, as the compiler types it. */
  namespaceOf(real: Namespace, { url, specifier, names, unwrapsDefault }: Facade): Namespace {
    const key = `${unwrapsDefault} ${url}`;
    const namespace = namespaces.get(key) ?? asNamespace(real.default, unwrapsDefault);
    namespaces.set(key, namespace);
    commonJsExports.set(namespace, real.default);
    // Node also exports a name that the module assigns only in a branch that did not run.
    const missing = names.find((name) => !(name in namespace || name in real));
    if (missing !== undefined)
      throw new SyntaxError(`The requested module '${specifier}' does not provide an export named '${missing}'`);
    return namespace;
  },
};

function asNamespace(exported: unknown, unwrapsDefault: boolean): Namespace {
  const exports: Namespace = Object(exported);
  const hasOwnDefault = unwrapsDefault && exports.__esModule && "default" in exports;
  const members = membersOf(exports).set("default", { value: hasOwnDefault ? exports.default : exported });
  const namespace: Namespace = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } });
  for (const name of [...members.keys()].sort()) {
    const { get, value } = members.get(name) as PropertyDescriptor;
    // A getter may load more code or print a warning, so it runs only when it is used.
    Object.defineProperty(namespace, name, { enumerable: true, ...(get ? { get: () => exports[name] } : { value }) });
  }
  return namespace;
}

/** Inherited members count too, since a module may export an instance of a class. */
function membersOf(exports: object): Map<string, PropertyDescriptor> {
  const members = new Map<string, PropertyDescriptor>();
  for (let holder = exports; !BASE_PROTOTYPES.includes(holder); holder = Object.getPrototypeOf(holder)) {
    const builtIn = typeof holder === "function" ? FUNCTION_KEYS : ["constructor"];
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      const isHidden = name === "__esModule" || (!member.enumerable && builtIn.includes(name));
      if (!isHidden && !members.has(name)) members.set(name, member);
    }
  }
  return members;
}
