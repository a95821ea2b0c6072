// Writes one random program twice: as a post with blocks and commands, and as a plain module that prints the same.
import fc from "fast-check";
import { header, markdownHeader } from "../../support/blog.ts";
import { IMPORTS, statementMaker } from "./statements.ts";

const PRELUDE = `import { inspect } from "node:util";
const show = (tag, value, options) => console.log(tag, JSON.stringify(inspect(value, options)));`;
const ON_ONE_LINE = "{ compact: true, breakLength: Infinity }";

function choices(seed) {
  const stream = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const below = (limit) => stream.pop() % limit;
  return { below, pick: (list) => list[below(list.length)] };
}

/** `tags` has, in the order of the post, the tag of the plain module's lines for each result. */
export function generate(seed) {
  const random = choices(seed);
  const { below, pick } = random;
  const isMarkdown = below(3) === 0;
  const hasSemicolons = below(2) === 0;
  const written = (code) => (hasSemicolons ? `${code};` : code.replace(/^[[(]/, ";$&"));
  const [chunks, plain, tags] = [[], [PRELUDE], []];
  let names = 0;
  const fresh = () => `n${names++}`;
  const blockCount = 3 + below(6);
  // This function is declared in the middle, and used from the start.
  const hoistedAt = below(blockCount);
  let scope = { variables: ["first"], numbers: ["first", "hoisted()", "touch()", "calls", 'basename("a/bc").length'] };

  function addBlock(index, kind) {
    const tag = `b${index}`;
    const isLast = index === blockCount - 1;
    const isShown = kind !== "do-not-eval" && (isLast || below(4) > 0);
    // What a block declares without running it must not be used later.
    const unused = () => statementMaker(random, structuredClone(scope), fresh, tag);
    const make = kind === "do-not-eval" ? unused() : statementMaker(random, scope, fresh, tag);
    const lines = kind ? [`/*** ${kind} ***/`] : [];
    const add = (code, inPlain = code) => {
      lines.push(written(code));
      if (kind !== "do-not-eval") plain.push(`${inPlain};`);
    };
    if (index === 0) for (const code of [...IMPORTS, "let first: number = 0"]) add(code);
    if (isShown) add(`console.log("${tag}", "start")`);
    for (let count = 1 + below(6); count > 0; count--) {
      add(make.statement(isShown));
      if (kind === "do-not-eval" || below(4) > 0) continue;
      const [value, valueTag] = [`[${make.number()}, "x"]`, `v${tags.length}`];
      add(value, `show("${valueTag}", ${value}, ${ON_ONE_LINE})`);
      lines.push(`${lines.pop()} //=>`);
      tags.push(valueTag);
    }
    if (kind === "throws") {
      const thrower = make.thrower();
      add(thrower, `try { ${thrower} } catch (error) { console.log("e${index}", JSON.stringify(String(error))) }`);
      add(unused().statement(true), "");
    }
    if (isShown) tags.push(tag);
    if (kind === "throws") tags.push(`e${index}`);
    if (isShown) lines.push("/*** include-output ***/");
    if (below(3) === 0) {
      const value = `{ value: ${statementMaker(random, scope, fresh, tag).number()} }`;
      lines.push(`/*** include-value: ${value} ***/`);
      plain.push(`show("v${tags.length}", ${value});`);
      tags.push(`v${tags.length}`);
    }
    chunks.push(lines.join("\n"));
  }

  for (let index = 0; index < blockCount; index++) {
    const isInner = index > 0 && index < blockCount - 1;
    const kind = isInner ? pick(["", "", "throws", "throws", "do-not-eval"]) : "";
    const outer = scope;
    const isSection = isInner && !isMarkdown && below(4) === 0;
    if (isSection) {
      scope = { ...structuredClone(outer), isSection };
      chunks.push("/*** scope ***/\n{");
      plain.push("{");
    }
    addBlock(index, kind);
    if (isSection) for (const list of [chunks, plain]) list.push("}");
    scope = outer;
    if (index !== hoistedAt) continue;
    const hoisted = "function hoisted(): number { return ++first }";
    chunks.push(pick([hoisted, `/*** hide ***/\n${hoisted}`]));
    plain.push(hoisted);
  }
  const post = isMarkdown
    ? markdownHeader() + chunks.map((chunk) => `Prose.\n\n\`\`\`ts\n${chunk}\n\`\`\`\n`).join("\n")
    : header() + chunks.map((chunk) => `/**\nProse.\n*/\n${chunk}\n`).join("\n");
  return { name: `s${seed}.${isMarkdown ? "md" : "ts"}`, post, plain: plain.join("\n"), tags };
}
