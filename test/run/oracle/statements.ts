// Random statements that type-check. Each line that they print starts with the tag of the block that caused it.
// Every timer has the same delay, so Node runs timers in the order of their start, however busy the machine is.

export const HELPER = "export let calls = 0;\nexport const touch = (): number => ++calls;\n";
export const IMPORTS = ['import { calls, touch } from "./helper.ts"', 'import { basename } from "node:path"'];

/** `scope` lists the variables that may be assigned, and the expressions that give a number. */
export function statementMaker({ pick, below }, scope, fresh, tag) {
  const number = () =>
    pick([
      () => String(below(9)),
      () => pick(scope.numbers),
      () => `${pick(scope.numbers)} + ${pick(scope.numbers)}`,
    ])();
  const log = (what = number()) => `console.${pick(["log", "log", "error"])}("${tag}", ${what})`;
  const declare = (write, ...uses) => {
    const name = fresh();
    const code = write(name);
    scope.numbers.push(...uses.map((use) => use(name)));
    return code;
  };
  const variable = (write) =>
    declare((name) => {
      const code = write(name);
      scope.variables.push(name);
      return code;
    }, same);
  const same = (name) => name;
  const called = (name) => `${name}()`;
  const changed = () => `${pick(scope.variables)} += ${1 + below(3)}`;
  const exported = () => (scope.isSection ? "" : pick(["", "", "export "]));
  const resource = (symbol) => `{ ${symbol === "dispose" ? "" : "async "}[Symbol.${symbol}]() { ${log()} } }`;

  const immediate = [
    () => variable((v) => `${exported()}let ${v}: number = ${number()}`),
    () => variable((v) => `${exported()}var ${v}: number = ${number()}`),
    () => declare((c) => `${exported()}const ${c}: number = ${number()}`, same),
    () =>
      declare(
        (c) =>
          `const ${c}a: number = ${number()}, { ${c}, ${c}d = ${c}a } = { ${c}: ${number()} } as Record<string, number>`,
        same,
        (c) => `${c}d`,
      ),
    () =>
      declare(
        (v) => `let [${v}, ${v}Up] = [${number()}, (): number => ++${v}] as [number, () => number]`,
        same,
        (v) => `${v}Up()`,
      ),
    () =>
      declare(
        (f) => `${exported()}const ${f} = (): number => (${changed()})`,
        called,
        (f) => `${f}.name.length`,
      ),
    () =>
      declare(
        (f) => `let ${f} = function (): number { return ${number()} }`,
        called,
        (f) => `${f}.name.length`,
      ),
    () => declare((f) => `${exported()}function ${f}(): number { return (${changed()}) }`, called),
    () =>
      declare(
        (f) => `function* ${f}(): Generator<number> { yield ${number()} }`,
        (f) => `Math.max(...${f}())`,
      ),
    () =>
      declare(
        (k) =>
          `${exported()}class ${k} { static made = 0; #n: number = ${number()}; get n(): number { return this.#n + ++${k}.made } }`,
        (k) => `new ${k}().n`,
        (k) => `${k}.made`,
      ),
    () =>
      declare(
        (e) => `enum ${e} { A = ${below(5)}, B }`,
        (e) => `Number(${e}.B)`,
      ),
    () => declare((v) => `for (var ${v}: number = 0; ${v} < 2; ${v}++) ${changed()}`, same),
    () => declare((c) => `const ${c}: number = await Promise.resolve(${number()})`, same),
    () => declare((t) => `interface ${t} { n: number }`),
    () => `if (Number(${number()}) % 2) ${changed()}`,
    () =>
      declare(
        (f) => `let ${f} = (depth = 1): number => depth && ${f}(0) + ${number()}`,
        called,
        (f) => `${f}.name.length`,
      ),
    () => changed(),
    () => `[${number()}].forEach(String)`,
    () => "await null",
    () => "await new Promise((done) => setTimeout(done, 1))",
  ];
  const printing = [
    () => log(),
    () => log(`{ list: [${number()}], set: new Set([${number()}]) }`),
    () => `process.stdout.write(\`${tag} \${${number()}}\\n\`)`,
    () => `setTimeout(() => ${log()}, 1)`,
    () => `queueMicrotask(() => ${log()})`,
    () => `process.nextTick(() => ${log()})`,
    () => `Promise.resolve().then(() => ${changed()}).then(() => ${log()})`,
    () => `(async () => { ${log()}; await new Promise((done) => setTimeout(done, 1)); ${log()} })()`,
    () =>
      `{ let turns = 0; const timer = setInterval(() => { ${log()}; if (++turns === 3) clearInterval(timer) }, 1) }`,
    () => `{ using held = ${resource("dispose")}; ${log()} }`,
    () => `{ await using held = ${resource("asyncDispose")}; ${log()} }`,
    () => `for await (const each of [Promise.resolve(${number()})]) ${log("each")}`,
  ];
  const throwing = [
    () => `throw new RangeError(\`at \${${number()}}\`)`,
    () => `await Promise.reject(new TypeError(\`at \${${number()}}\`))`,
    () => `const ${fresh()}: number = ${number()}, ${fresh()} = BigInt(0.5)`,
    () => `let { ${fresh()} } = null as any`,
    () => `${pick(["const", "let"])} [${fresh()}] = first as any`,
    () => `class ${fresh()} { static field = new Array(-1) }`,
  ];
  return {
    number,
    statement: (mayPrint) => pick(mayPrint && below(2) ? printing : immediate)(),
    // Code after a plain `throw` would be unreachable, which changes its types.
    thrower: () => pick(throwing)().replace(/^throw/, "if (Date.now()) throw"),
  };
}
