// Packs the running tsblog for npm, so that a blog can commit it. `npm pack` would need the sources and a shell.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { packagePath, VERSION } from "../../base/files/package-files.ts";
import { isFile, isFolder } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";

/** Not under `vendor/`, which most Jekyll sites keep out of git. Jekyll publishes no hidden folder. */
export const TARBALL = `.tsblog/tsblog-${VERSION}.tgz`;

const BLOCK = 512;

interface Manifest {
  readonly files: readonly string[];
  readonly dependencies: Readonly<Record<string, string>>;
  readonly [field: string]: unknown;
}

export const ownManifest = (): Manifest => JSON.parse(readFileSync(packagePath("package.json"), "utf8"));

/** The package's files at or under each of `paths`. */
export function ownFiles(paths: readonly string[]): [file: string, content: Buffer][] {
  const files = paths.flatMap((path) => (isFolder(packagePath(path)) ? walk(packagePath("."), path, () => {}) : path));
  return files.map((file) => [file, readFileSync(packagePath(file))]);
}

export function ownTarball(): Buffer {
  // The copy is built already, and npm would ask the author to approve its build script.
  const { scripts: _, devDependencies: __, ...manifest } = ownManifest();
  const notices = ["LICENSE", "README.md"].filter((file) => isFile(packagePath(file)));
  const files = ownFiles([...notices, ...manifest.files]);
  files.unshift(["package.json", Buffer.from(JSON.stringify(manifest, null, 2))]);
  const entries = files.flatMap(([file, content]) => [
    tarHeader(file, content.length),
    content,
    Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK),
  ]);
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]), { level: 9 });
}

/** A header in the ustar format, whose fields are text at fixed offsets. */
function tarHeader(file: string, size: number): Buffer {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, "0");
  const fields = {
    name: [0, file],
    mode: [100, octal(0o644, 7)],
    owner: [108, octal(0, 7)],
    group: [116, octal(0, 7)],
    size: [124, octal(size, 11)],
    time: [136, octal(0, 11)],
    checksum: [148, " ".repeat(8)],
    type: [156, "0"],
    format: [257, "ustar\u000000"],
    folder: [345, "package"],
  } as const;
  for (const [offset, text] of Object.values(fields)) header.write(text, offset);
  const sum = header.reduce((total, byte) => total + byte, 0);
  header.write(`${octal(sum, 6)}\0`, fields.checksum[0]);
  return header;
}
