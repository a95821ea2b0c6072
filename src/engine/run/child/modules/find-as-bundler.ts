// Finds the file for an import that the compiler accepts and Node's `import` does not, such as "lodash/chunk".
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** `declarations` is the `.d.ts` file that the compiler found, if that is known. */
export function findAsBundler(specifier: string, importer: string, declarations?: string): string | undefined {
  const require = createRequire(importer);
  const viaModuleField = (): string => {
    const manifest = require.resolve(`${specifier}/package.json`);
    return require.resolve(join(manifest, "..", JSON.parse(readFileSync(manifest, "utf8")).module));
  };
  const finders = [
    // `require` adds extensions, and opens folders.
    () => require.resolve(specifier),
    viaModuleField,
    () => declarations?.replace(/\.d\.([cm]?)ts$/, ".$1js") ?? "",
  ];
  for (const find of finders) {
    try {
      const path = find();
      if (statSync(path).isFile()) return path;
    } catch {
      // The next finder may succeed.
    }
  }
  return undefined;
}
