// The blog that the browser tests play with: stock minima under /blog.
import { header } from "../support/blog.ts";
import { EDITABLE, fence, markdownPost } from "./support.ts";

export const PACKAGES = ["zod", "preact", "react", "react-dom", "@types/react", "@types/react-dom"];

const demos = `${header(EDITABLE)}/**\nSome prose.\n*/

import { hostname } from "node:os";
import sizes from "./sizes.json";
import { paint } from "./paint.ts";
const machine = hostname();
/*** live ***/
const canvas = document.createElement("canvas");
canvas.height = sizes.tall;
paint(canvas, "#f00");
document.body.append(canvas);
setInterval(() => document.body.append(canvas), 20);
console.log({ first: new Map([[1, "{{ x }}</script>"]]) });
/*** live ***/
/*** hide ***/
document.body.append(\`Second: \${canvas.height}\`);
console.log("before");
throw new RangeError("On purpose");
/**\n${"Filler.\n\n".repeat(60)}*/

/*** live ***/
document.body.innerHTML = '<div style="height: 100vh">Tall</div>';
`;

const counter = (library, imports, render) =>
  fence(
    "tsx live",
    `// @jsx: react-jsx\n// @jsxImportSource: ${library}\n${imports}
function Counter() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>Count {count}</button>;
}
${render}`,
  );

const editing = markdownPost(
  EDITABLE,
  fence(
    "ts",
    "/*** hide ***/\n/** The rate of tax. */\nconst rate = 0.25;\nconst log: string[] = [];\nlog.push('earlier');\nconsole.log('not shown');",
  ),
  fence(
    "ts",
    "const price = 8;\n// ---cut-start---\nconst fee = 2;\n// ---cut-end---\nconst total = price * (1 + rate) + fee; //=>\n//    ^?\nlog.length; //=> 1\nconsole.log({ total });\n/*** include-output ***/\n/*** include-table: [{ total }] ***/",
  ),
  fence("ts", `const again: number = total;${"\n0;".repeat(10)}`),
  fence("ts", 'const price = "free";\nconst label = { price };\nlabel; //=>'),
  fence(
    "ts twoslash",
    '// @filename: a.ts\nexport const one = 1;\n// @filename: b.ts\nimport { one } from "./a";\nconst two = one + one;\n//    ^?',
  ),
);

const zod = markdownPost(
  EDITABLE,
  fence(
    "ts",
    'import { z } from "zod";\n/*** hide ***/\ndeclare const absent: string;\nif (typeof window === "undefined" && typeof self === "object") absent.length;',
  ),
  fence(
    "ts",
    "const User = z.object({ age: z.number() });\ntype User = z.infer<typeof User>;\n//   ^?\nconsole.log(User.safeParse({ age: 3 }).success);\n/*** include-output ***/",
  ),
);

export const FILES = {
  "_config.yml":
    "title: Blog\ntheme: minima\nbaseurl: /blog\nplugins: [jekyll-feed, jekyll-seo-tag]\nexclude: [code/, node_modules/]\npermalink: /:title/\n",
  "code/sizes.json": '{ "tall": 210 }',
  "code/paint.ts":
    'export function paint(canvas: HTMLCanvasElement, colour: string) {\n  Object.assign(canvas.getContext("2d")!, { fillStyle: colour }).fillRect(0, 0, 9, 9);\n}\n',
  "code/2026-01-05-demos.ts": demos,
  "code/2026-01-05-preact.md": markdownPost(
    EDITABLE,
    counter(
      "preact",
      'import { render } from "preact";\nimport { useState } from "preact/hooks";',
      "render(<Counter />, document.body);",
    ),
  ),
  "code/2026-01-05-react.md": markdownPost(
    "",
    counter(
      "react",
      'import { useState } from "react";\nimport { createRoot } from "react-dom/client";',
      "createRoot(document.body).render(<Counter />);",
    ),
  ),
  "code/2026-01-05-editing.md": editing,
  "code/2026-01-05-zod.md": zod,
};
