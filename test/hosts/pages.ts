// The pages that every host is given.

export const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;

export const TEMPLATE_TEXT = "{{ x }} {% if %} <Foo> ${y} </script>";

export const helper = (size) => `/** Counted in furlongs. */\nexport const size = ${size};\n`;

/** It asks to be read as a post. `last` is on line 12. */
export const post = ({ toHelper, links, last = "const twice = size * 2; //=>" }) => `---
title: Post
tsblog:
  editable: true
---

Prose first.

${fence("ts", `import { size } from "${toHelper}/size.ts";\nimport { unit } from "units";\n${last}`)}
- In a list:

  \`\`\`ts
  /** Says ${TEMPLATE_TEXT.replace(" </script>", "")} */
  const text = '${TEMPLATE_TEXT}';
  //    ^?
  console.log(text, twice, unit);
  /*** include-output ***/
  \`\`\`

${fence("ts", '// @errors: 2322\nconst wrong: number = "one";')}
${fence("ts live", 'document.body.append("Demo of " + size);')}
Half is \`{ts} Number(twice) / 2\`, or \`size{:ts}\`, in \`{ts} "{{ u }} <i>"\`.

::: code-group

${fence("ts [Typed] ins={1}", "const tabbed = 1;")}
${fence("sh [Shell]", "echo tabbed")}
:::

${fence("css", "a { color: red }")}
${links}
`;

/** It was written for Twoslash, before tsblog came. */
export const old = (links) => `---
title: Old
---

${fence("twoslash include base", "const shared = { depth: 3 };\n// - short\nconst secret = 1;")}
${fence("ts twoslash", "// @include: base-short\n// ---cut---\nconst depth = shared.depth;\n// @log: three\nconst first = [depth][0];")}
${fence("ts", 'import { writeFileSync } from "node:fs";\nwriteFileSync("ran.txt", "");\nconst loose = [1, 2].length; //=>\nundeclared(...);')}
${links}
`;

export const plain = (links) =>
  `---\ntitle: Plain\ntsblog: false\n---\n\n${fence("ts twoslash", "const a: string = 1;")}\n${links}\n`;

export const units = (unit) => ({
  "node_modules/units/package.json": '{ "name": "units", "version": "1.0.0", "type": "module", "main": "index.js" }',
  "node_modules/units/index.js": `export const unit = "${unit}";`,
  "node_modules/units/index.d.ts": `export declare const unit: "${unit}";`,
});

/** With a number, as Twoslash's users write it. */
export const OPTIONS = "{ compilerOptions: { noUncheckedIndexedAccess: true, target: 99 } }";
