// Bundles each live block of a program with what it needs.
import { errorAt, type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../../base/text/mapped-text.ts";
import { type Span, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Block } from "../../model/code.ts";
import { parseModule } from "../../run/rewrite/tree.ts";
import { bundleModules } from "../editing/modules-bundle.ts";
import { standInsOf } from "../editing/stored-blocks.ts";
import { linked } from "../linking/link.ts";
import { describeObstacle, obstacleIn } from "../program/obstacles.ts";
import type { Obstacle } from "../program/select.ts";
import { type Slice, slice } from "../program/slice.ts";
import type { StoredProgram } from "../program/stored.ts";
import { type ProgramInProject, roleOf } from "../types.ts";
import type { Availability } from "./availability.ts";
import type { Bundle, Bundler } from "./bundler.ts";

/** Opens each bundle, so that a later format can be told from this one. */
const HEADER = "// tsblog demo, format 1\n";

export interface Demos {
  readonly bundles: ReadonlyMap<Block, string>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
}

export async function bundleDemos(
  { program, blocks }: ProgramInProject,
  code: string,
  available: Availability,
  bundler: Bundler,
): Promise<Demos> {
  const bundles = new Map<Block, string>();
  const problems = new Map<string, Problem>();
  const report = (problem: Problem): void =>
    void problems.set(`${problem.start} ${problem.message}`, atOrigin(program.source, problem));
  const statements = program.files.flatMap(({ syntax }) => syntax.statements);
  const spanOf = ({ origin, subject }: Obstacle): Span => {
    const statement = spanAt(statements, origin) ?? { start: origin, end: origin + 1 };
    const at = textOf(program.compilerText, statement).lastIndexOf(subject);
    return at < 0 ? statement : { start: statement.start + at, end: statement.start + at + subject.length };
  };
  const roles = blocks.map(roleOf);
  const standIns = standInsOf(program);
  for (const [target, block] of blocks.entries()) {
    if (!block.isLive) continue;
    const needed = slice({ code, roles, target, standIns, obstacleTo: (imported) => obstacleIn(available, imported) });
    for (const obstacle of needed.obstacles) {
      const remedy =
        "A demo runs in the reader's browser. Import data from a JSON file, or use a package made for browsers.";
      report(errorAt("demo-needs-node", spanOf(obstacle), `A live block ${describeObstacle(obstacle)}.`, remedy));
    }
    for (const doubt of needed.doubts) {
      const message = `A demo uses \`${doubt.name}\`, but runs without this statement, which ${describeObstacle(doubt)}.`;
      const remedy = `If it changes \`${doubt.name}\`, do that without Node. Otherwise move it below the demo.`;
      report(warningAt("demo-skips-statement", spanOf({ ...doubt, subject: doubt.name }), message, remedy));
    }
    if (needed.obstacles.length > 0) continue;
    const bundle = standIns ? await withAuthorsText(needed, standIns, bundler) : await bundler.bundle(needed.code);
    if ("code" in bundle) bundles.set(block, HEADER + bundle.code);
    else {
      const remedy = "Look at what it imports, or remove `live`.";
      report(errorAt("demo-not-bundled", block, `This demo cannot be made: ${bundle.failure}.`, remedy));
    }
  }
  return { bundles, problems: [...problems.values()] };
}

/** Bundles only the imports. The bundler would rename a name that is declared again, and a function's text would tell. */
async function withAuthorsText(
  { code, imports }: Slice,
  standIns: StoredProgram["standIns"],
  bundler: Bundler,
): Promise<Bundle> {
  const specifiers = [...new Set(imports.map(({ specifier }) => specifier))];
  const wanted = specifiers.map((specifier) => {
    const names = [...new Set(imports.flatMap((each) => (each.specifier === specifier ? each.name : [])))];
    return [specifier, names.includes("*") ? {} : { names }];
  });
  const modules = (await bundleModules(Object.fromEntries(wanted), bundler)) ?? "";
  // Without the comments between statements, which may be those of code that is left out.
  const statements = parseModule(code).body.filter(({ type }) => type !== "EmptyStatement");
  return { code: linked(statements.map((node) => textOf(code, node)).join("\n"), { specifiers, modules, standIns }) };
}
