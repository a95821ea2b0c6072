// Packs the extension as dist/tsblog.vsix, which is a zip file. It ships in tsblog's package, with the same version.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { zipSync } from "fflate";

const here = fileURLToPath(new URL(".", import.meta.url));
const project = join(here, "../..");
const read = (...parts) => readFileSync(join(...parts), "utf8");

const CONTENT_TYPES = {
  cjs: "application/javascript",
  json: "application/json",
  md: "text/markdown",
  txt: "text/plain",
  vsixmanifest: "text/xml",
};

const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(CONTENT_TYPES)
  .map(([extension, type]) => `  <Default Extension=".${extension}" ContentType="${type}"/>`)
  .join("\n")}
</Types>`;

const vsixManifest = ({
  name,
  version,
  publisher,
  displayName,
  description,
  engines,
}) => `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>`;

function licencesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(join(project, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled, and has no licence file.`);
    return `=== ${folder.split("node_modules/").at(-1)} ===\n\n${read(project, folder, file)}`;
  });
}

export async function packExtension() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: project,
    entryPoints: [join(here, "src/extension.ts")],
    platform: "node",
    target: "node22",
    format: "cjs",
    external: ["vscode"],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  const manifest = {
    ...JSON.parse(read(here, "package.json")),
    version: JSON.parse(read(project, "package.json")).version,
  };
  const grammars = readdirSync(join(here, "syntaxes")).map((name) => `syntaxes/${name}`);
  const files = {
    "[Content_Types].xml": contentTypes,
    "extension.vsixmanifest": vsixManifest(manifest),
    "extension/package.json": JSON.stringify(manifest, null, 2),
    "extension/extension.cjs": outputFiles[0].text,
    "extension/LICENSE.txt": [read(project, "LICENSE"), ...licencesOf(metafile)].join("\n\n"),
  };
  for (const file of ["README.md", "language-configuration.json", ...grammars])
    files[`extension/${file}`] = read(here, file);
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  const path = join(project, "dist/tsblog.vsix");
  mkdirSync(join(project, "dist"), { recursive: true });
  // With a fixed date, the same sources give the same bytes.
  writeFileSync(path, zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) }));
  return path;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await packExtension());
