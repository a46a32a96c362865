-- Plugin managers put a repository's root on Neovim's runtime path. The plugin is in editors/nvim.
local root = vim.fs.dirname(vim.fs.dirname(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')))
local plugin = vim.fs.normalize(root .. '/editors/nvim')
vim.opt.runtimepath:append(plugin)
dofile(plugin .. '/plugin/owl-lsp.lua')
