// The blog's package.json and tsconfig.json, its copy of tsblog, and the settings that pnpm and Yarn need.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../../base/files/read-text.ts";
import { withoutComments } from "../../../base/text/hash-comments.ts";
import { declaredDependency, isOutOfReach, publicOrigin } from "../../../blog/repository/dependency.ts";
import { type PackageManager, packageManagerOf } from "../../../blog/repository/package-managers.ts";
import { packageFolder } from "../../../engine/dependencies/packages.ts";
import type { InitPart, NewFiles } from "../init-part.ts";
import { ownTarball, TARBALL } from "../own-tarball.ts";
import { packageJson, starter } from "../starter-files.ts";

export interface PackagesPart extends InitPart {
  readonly manager: PackageManager;
  /** The command that installs tsblog in the blog. Missing when it is already installed. */
  readonly install?: string;
}

const SETTINGS = [
  {
    manager: "pnpm",
    file: "pnpm-workspace.yaml",
    template: "pnpm-workspace.yml",
    isEnough: (text: string): boolean => text.includes("esbuild") && text.includes("@parcel/watcher"),
  },
  {
    manager: "yarn",
    file: ".yarnrc.yml",
    template: "yarnrc.yml",
    isEnough: (text: string): boolean => /^nodeLinker: *["']?(?:node-modules|pnpm)/m.test(text),
  },
] as const;

/** Only older versions of pnpm need the empty `packages`, and a file that exists has its own. */
const settingsIn = (template: string): string => withoutComments(template).replace("packages: []", "").trim();

export function packagesPart(root: string, wasSite: boolean): PackagesPart {
  const manager = packageManagerOf(root);
  const dependency = dependencyPart(root, manager);
  const files: NewFiles = [["tsconfig.json", starter("tsconfig.json")], ...dependency.files];
  const advice = [...dependency.advice];
  // A new blog is ready for every manager. Anything older gets only what its own manager needs.
  const isNew = !wasSite && !existsSync(join(root, "package.json"));
  for (const { file, template, isEnough } of SETTINGS.filter((each) => isNew || each.manager === manager.name)) {
    files.push([file, starter(template)]);
    if (existsSync(join(root, file)) && !isEnough(readText(join(root, file))))
      advice.push(`tsblog needs these settings in ${file}:\n${settingsIn(starter(template))}`);
  }
  return { files, advice, manager, install: dependency.install };
}

/** If tsblog has no public URL, a tarball of it goes into the blog, so that the workflow and clones can install it. */
function dependencyPart(root: string, manager: PackageManager): Omit<PackagesPart, "manager"> {
  const declared = declaredDependency(root);
  const install = `${manager.name} install`;
  if (declared && !isOutOfReach(root, declared))
    return { files: [], advice: [], install: packageFolder("tsblog", root) ? undefined : install };
  const origin = publicOrigin();
  const files: NewFiles = [["package.json", packageJson(origin ?? `file:${TARBALL}`)]];
  if (!origin) files.push([TARBALL, ownTarball()]);
  if (!existsSync(join(root, "package.json"))) return { files, advice: [], install };
  const lack = declared
    ? `takes tsblog from ${declared}, which is missing or outside the blog`
    : "does not list tsblog";
  return {
    files,
    advice: [`package.json ${lack}. The workflow needs it, so run the \`${manager.name}\` command below.`],
    install: manager.add + (origin ?? `./${TARBALL}`),
  };
}
