vim.bo.commentstring = '# %s'
vim.bo.comments = ':#'
-- A prefixed name is one word, for `*` and for completion.
vim.opt_local.iskeyword:append({ ':', '-' })
vim.b.undo_ftplugin = 'setlocal commentstring< comments< iskeyword<'

if require('owl-lsp.server').is_enabled() then
  require('owl-lsp.server').warn_if_missing()
end
