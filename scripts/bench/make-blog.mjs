// Writes the benchmark's seeded blog. Each section stands alone and has names of its own, so that every form of it
// asks for the same work and no cache is flattered.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const NOUNS =
  "anchor basket canal depot ferry glacier hatch island jetty kiln lantern meadow nozzle orchard pulley quarry rudder silo timber valve".split(
    " ",
  );
const capital = (word) => word[0].toUpperCase() + word.slice(1);

const SECTIONS = [
  (value, Type, field) => `interface ${Type} {
  code: string;
  ${field}: number;
  labels?: string[];
}

/** Finds the entry with the highest \`score\`. */
function best${Type}<T extends ${Type}>(entries: Iterable<T>, score: (entry: T) => number) {
  let winner: T | undefined;
  for (const entry of entries) {
    if (!winner || score(entry) > score(winner)) winner = entry;
  }
  return winner;
}

const ${value}Best = best${Type}(new Set([{ code: "a", ${field}: 4 }]), (each) => each.${field});`,
  (_, Type, field) => `type ${Type}State =
  | { step: "idle" }
  | { step: "busy"; ${field}: URL; since: Date }
  | { step: "failed"; error: Error; tries?: number };

function show${Type}(state: ${Type}State): string {
  if (state.step === "busy") return \`\${state.${field}.hostname} since \${state.since.getFullYear()}\`;
  if (state.step === "failed") return state.error.message.padEnd(Math.max(state.tries ?? 0, 8));
  return state.step.toUpperCase();
}`,
  (value, Type, field) => `class ${Type}Cache<K, V> {
  readonly #${field} = new Map<K, V>();
  constructor(private readonly make: (key: K) => V) {}

  fetch(key: K): V {
    const found = this.#${field}.get(key) ?? this.make(key);
    this.#${field}.set(key, found);
    return found;
  }
}

const ${value}Parts = new ${Type}Cache((line: string) => line.split(",")).fetch("a,b").length;`,
  (_, Type, field) => `async function poll${Type}(address: string, ${field}Delay = 50) {
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(), ${field}Delay);
  const answer = await fetch(address, { signal: stopper.signal }).finally(() => clearTimeout(timer));
  if (!answer.ok) throw new RangeError(\`\${address}: \${answer.statusText}\`);
  const body = await answer.text();
  return body.trim().split("\\n").map((line, number) => ({ line, number }));
}`,
  (value, Type, field) => `type ${Type}Handlers<Events> = {
  [Name in keyof Events & string as \`on\${Capitalize<Name>}\`]: (detail: Events[Name]) => void;
};
type ${Type}Item<List> = List extends readonly (infer Item)[] ? ${Type}Item<Item> : List;

declare const ${value}Events: ${Type}Handlers<{ ${field}: string[][]; close: boolean }>;
type ${Type}Detail = ${Type}Item<Parameters<typeof ${value}Events.on${capital(field)}>>;`,
  (value, _, field) => `const ${value}Trips = [
  { ${field}: "east", metres: 1800, wet: false },
  { ${field}: "west", metres: 950, wet: true },
];

const ${value}Report = ${value}Trips
  .filter((trip) => !trip.wet)
  .sort((left, right) => right.metres - left.metres)
  .map(({ ${field}, metres }) => [${field}.slice(0, 1), Number(metres / 1000).toFixed(1)]);

console.log(JSON.stringify(Object.fromEntries(${value}Report)));`,
];

const FORMS = {
  script: {
    path: (name) => `code/${name}.ts`,
    top: (yaml) => `/*** raw\n${yaml}\n***/`,
    section: (prose, code) => `/**\n${prose}\n*/\n\n${code}`,
  },
  twoslash: {
    path: (name) => `posts/${name}.md`,
    top: (yaml) => yaml,
    section: (prose, code) => `${prose}\n\n\`\`\`ts twoslash\n${code}\n\`\`\``,
  },
  plain: {
    path: (name) => `_posts/${name}.md`,
    top: (yaml) => yaml,
    section: (prose, code) => `${prose}\n\n\`\`\`ts\n${code}\n\`\`\``,
  },
};

/** Gives the path of each post from `folder`. */
export function makeBlog(folder, count, formName) {
  const form = FORMS[formName];
  let state = 20_261_221;
  const noun = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return NOUNS[(state >>> 16) % NOUNS.length];
  };
  const sentence = () =>
    `Each ${noun()} reaches the \`${noun()}\` before the *${noun()}* does, so no ${noun()} waits for a ${noun()}.`;
  return Array.from({ length: count }, (_, post) => {
    const day = new Date(Date.UTC(2016, 0, 1 + (post % 3600))).toISOString().slice(0, 10);
    const sections = SECTIONS.map((write, index) => {
      const value = `${noun()}${capital(noun())}${post}n${index}`;
      const prose = `${index > 0 ? `## A ${noun()}, part ${index}\n\n` : ""}${[0, 1, 2, 3].map(sentence).join("\n")}`;
      return form.section(prose, write(value, capital(value), `${noun()}${post}`));
    });
    const path = form.path(`${day}-entry-${post}`);
    const top = form.top(`---\nlayout: post\ntitle: Notes on a ${noun()} ${post}\ntags: [${noun()}]\n---`);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${[top, ...sections].join("\n\n")}\n`);
    return path;
  });
}
