import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { article, header } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { blogWith } from "./client.ts";

const SESSION = `
local function wait(is_done) assert(vim.wait(60000, is_done, 20), debug.traceback("timed out")) end
local function shown()
  return vim.tbl_map(function(each) return ("%s %s %d"):format(each.source, each.code, each.lnum + 1) end, vim.diagnostic.get(0))
end
local function clients() return vim.tbl_map(function(client) return client.name end, vim.lsp.get_clients({ bufnr = 0 })) end
local seen = {}
assert(vim.secure.trust({ action = "allow", path = vim.fn.getcwd() }))
vim.lsp.config("tsgo", { cmd = { "node", vim.env.TSC, "--lsp", "--stdio" }, filetypes = { "typescript" }, root_markers = { "tsconfig.json" } })
vim.lsp.enable("tsgo")

vim.cmd.edit("code/2026-01-05-a.md")
wait(function() return #shown() > 0 end)
seen.markdown = shown()
vim.api.nvim_buf_set_lines(0, 15, 16, false, { "total.toFixed();" })
wait(function() return #shown() == 0 end)
vim.api.nvim_win_set_cursor(0, { 16, 1 })
vim.lsp.buf.rename("sum")
wait(function() return vim.fn.getline(16) == "sum.toFixed();" end)
seen.renamed = vim.fn.getline(9)
wait(function() return #vim.lsp.inlay_hint.get({ bufnr = 0 }) > 0 end)
seen.hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label

vim.cmd("edit! code/lib.ts")
wait(function() return #shown() > 0 and #clients() == 2 end)
seen.helper = shown()

vim.cmd.edit("code/2026-01-05-b.ts")
wait(function() return vim.deep_equal(clients(), { "tsblog" }) and vim.list_contains(shown(), "tsblog TS2304 10") end)
seen.script = shown()
io.write(vim.json.encode(seen))
vim.cmd("qall!")
`;

describeWith(["nvim"], "Neovim", () => {
  test("with the setup that we give, it shows a post's errors once, renames, and leaves helpers to TypeScript", async () => {
    const root = blogWith({
      "code/2026-01-05-a.md": article("const total = 1;\n//    ^?", "total.nope;"),
      "code/2026-01-05-b.ts": `${header()}// @errors: 2322\nconst shown: 1 = 2;\nnope;\n`,
      "code/lib.ts": "export const wrong: 1 = 2;\n",
    });
    symlinkSync(projectRoot, join(root, "node_modules/tsblog"));
    const home = scratch({
      "nvim/plugin/tsblog.lua": read(projectRoot, "editors/nvim/tsblog.lua"),
      "session.lua": SESSION,
    });
    const folders = { XDG_CONFIG_HOME: home, XDG_STATE_HOME: home, XDG_DATA_HOME: home };
    const env = { ...process.env, ...folders, TSC: join(projectRoot, "node_modules/typescript/bin/tsc") };
    const args = ["--headless", "-n", "-c", `luafile ${join(home, "session.lua")}`, "-c", "cquit"];
    const { stdout } = await promisify(execFile)("nvim", args, { cwd: root, env, timeout: 100_000 });
    expect(JSON.parse(stdout)).toEqual({
      markdown: ["tsblog TS2339 16"],
      renamed: "const sum = 1;",
      hint: expect.stringMatching(/^const \w+: 1$/),
      helper: ["ts 2322 1"],
      script: ["tsblog TS2304 10"],
    });
  });
});
