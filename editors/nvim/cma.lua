-- Errors, completion and help for .cma files in Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/.
local client
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.cma",
  callback = function(event)
    vim.bo[event.buf].filetype = "cma"
    vim.bo[event.buf].commentstring = "# %s"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    local server = { name = "cma", cmd = { "cma", "lsp" } }
    if vim.lsp.start then
      vim.lsp.start(server, { bufnr = event.buf })
    else
      client = client or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = event.buf })
    vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = event.buf })
  end,
})
