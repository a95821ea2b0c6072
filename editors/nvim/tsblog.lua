-- tsblog for Neovim 0.12. Copy this file to ~/.config/nvim/plugin/tsblog.lua.

local cli = "node_modules/tsblog/dist/cli.js"
local typescript_servers = { ts_ls = true, tsgo = true, tsc = true, vtsls = true, denols = true, ["typescript-tools"] = true }

vim.lsp.config("tsblog", {
  filetypes = { "markdown", "mdx", "typescript", "typescriptreact" },
  -- The server is the blog's own tsblog, so it starts only in a folder that you have trusted.
  root_dir = function(buffer, start)
    for folder in vim.fs.parents(vim.api.nvim_buf_get_name(buffer)) do
      if vim.uv.fs_stat(vim.fs.joinpath(folder, cli)) then
        if vim.secure.read(folder) then
          start(folder)
        end
        return
      end
    end
  end,
  cmd = function(dispatchers, config)
    return vim.lsp.rpc.start({ "node", vim.fs.joinpath(config.root_dir, cli), "lsp" }, dispatchers, { cwd = config.root_dir })
  end,
})
vim.lsp.enable("tsblog")

local function drop_typescript_diagnostics(buffer)
  for id, namespace in pairs(vim.diagnostic.get_namespaces()) do
    local server = namespace.name:match("^nvim%.lsp%.([^.]+)%.")
    if server and typescript_servers[server] and #vim.diagnostic.get(buffer, { namespace = id }) > 0 then
      vim.diagnostic.reset(id, buffer)
    end
  end
end

-- In a post, TypeScript's own server would repeat each error, and report those that the post shows on purpose.
local function leave_to_tsblog(buffer)
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buffer })) do
    if typescript_servers[client.name] then
      vim.lsp.buf_detach_client(buffer, client.id)
      drop_typescript_diagnostics(buffer)
      -- An answer that was on its way may still arrive.
      vim.api.nvim_create_autocmd("DiagnosticChanged", {
        buffer = buffer,
        callback = function()
          drop_typescript_diagnostics(buffer)
        end,
      })
    end
  end
end

vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("tsblog", {}),
  callback = function(event)
    local buffer = event.buf
    local tsblog = vim.lsp.get_clients({ bufnr = buffer, name = "tsblog" })[1]
    if not tsblog then
      return
    end
    local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
    tsblog:request("tsblog/document", params, function(_, post)
      if post and vim.api.nvim_buf_is_valid(buffer) then
        leave_to_tsblog(buffer)
        vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
      end
    end, buffer)
  end,
})
