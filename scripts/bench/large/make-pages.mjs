// Writes pages of `twoslash` fences that use viem, and the same code as plain files for `tsc`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const FENCES_PER_PAGE = 4;
const CHAINS = ["mainnet", "sepolia", "optimism", "base", "arbitrum", "polygon", "celo"];

const address = (n) => `"0x${(n + 1).toString(16).padStart(40, "a")}"`;
const abi = (n) => `const abi = parseAbi([
  "function stock${n}(address shop) view returns (uint256)",
  "function order${n}(address shop, uint256 count) returns (bool)",
  "event Sold${n}(address indexed shop, uint256 count)",
]);`;

/** Each gives what it imports from viem and its code. All have names and types of their own, so no two are equal. */
const USES = [
  (n) => [
    "formatEther",
    `const balance${n} = await reader.getBalance({ address: ${address(n)}, blockTag: "safe" });
console.log(formatEther(balance${n}));`,
  ],
  (n) => [
    "parseAbi",
    `${abi(n)}
const left = await reader.readContract({ address: ${address(n)}, abi, functionName: "stock${n}", args: [${address(n + 1)}] });
//    ^?`,
  ],
  (n) => [
    "formatGwei",
    `const block${n} = await reader.getBlock({ blockNumber: ${n}n, includeTransactions: true });
for (const { hash, gas } of block${n}.transactions) console.log(hash, formatGwei(gas));`,
  ],
  (n) => [
    "parseAbi",
    `${abi(n)}
const { request } = await reader.simulateContract({
  account: ${address(n)},
  address: ${address(n + 1)},
  abi,
  functionName: "order${n}",
  args: [${address(n + 2)}, ${n}n],
});
const hash = await writer.writeContract(request);`,
  ],
  (n) => [
    "parseEther",
    `const hash${n} = await writer.sendTransaction({ account: ${address(n)}, to: ${address(n + 1)}, value: parseEther("${n}") });
const { status, gasUsed } = await reader.waitForTransactionReceipt({ hash: hash${n} });`,
  ],
  (n) => [
    "parseAbi",
    `${abi(n)}
const sales = await reader.getContractEvents({ abi, eventName: "Sold${n}", fromBlock: ${n}n });
const counts = sales.map(({ args }) => args.count);`,
  ],
];

/** A fence's files by name. One in five keeps its clients in a second file, and the rest hide them above a cut. */
function filesOf(n) {
  const [imported, code] = USES[n % USES.length](n);
  const chain = CHAINS[n % CHAINS.length];
  const clients = `import { createPublicClient, createWalletClient, http } from "viem";
import { ${chain} } from "viem/chains";

export const reader = createPublicClient({ chain: ${chain}, transport: http() });
export const writer = createWalletClient({ chain: ${chain}, transport: http() });
`;
  const own = `import { ${imported} } from "viem";\n`;
  if (n % 5 !== 0) return { "main.ts": `${clients}// ---cut---\n${own}\n${code}\n` };
  return { "clients.ts": clients, "main.ts": `${own}import { reader, writer } from "./clients";\n\n${code}\n` };
}

function fenceOf(files) {
  const entries = Object.entries(files);
  const code = entries.map(([name, text]) => (entries.length > 1 ? `// @filename: ${name}\n${text}` : text));
  return `\`\`\`ts twoslash\n${code.join("")}\`\`\`\n`;
}

/** Writes `code/` and `plain/` under `root`, and returns the pages' paths from there. */
export function makePages(root, fences) {
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  const compilerOptions = { strict: true, target: "esnext", module: "esnext", skipLibCheck: true, noEmit: true };
  write("_config.yml", "title: Large\n");
  write("_layouts/post.html", "{{ content }}");
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["code"] }));
  write("plain/tsconfig.json", JSON.stringify({ compilerOptions }));
  return Array.from({ length: fences / FENCES_PER_PAGE }, (_, page) => {
    const sections = Array.from({ length: FENCES_PER_PAGE }, (_, index) => {
      const n = page * FENCES_PER_PAGE + index;
      const files = filesOf(n);
      for (const [name, text] of Object.entries(files)) write(`plain/${n}/${name}`, text);
      return `Example ${n}.\n\n${fenceOf(files)}`;
    });
    const path = `code/2026-01-01-page-${page}.md`;
    write(path, `---\nlayout: post\ntitle: Page ${page}\n---\n\n${sections.join("\n")}`);
    return path;
  });
}
