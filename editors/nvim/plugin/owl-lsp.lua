if vim.g.loaded_owl_lsp then
  return
end
vim.g.loaded_owl_lsp = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('owl-lsp needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

vim.filetype.add({
  extension = {
    ofn = 'owl_functional',
    owl = function(_, buffer)
      return require('owl-lsp.filetype').of_owl_file(buffer)
    end,
  },
})

vim.lsp.enable('owl_lsp')

---@param name string
---@param action string A function of the module owl-lsp.
---@param nargs string|integer
---@param description string
local function command(name, action, nargs, description)
  vim.api.nvim_create_user_command(name, function(call)
    require('owl-lsp')[action](call.args ~= '' and call.args or nil)
  end, { nargs = nargs, desc = description })
end

command('OwlProof', 'proof', '?', 'List the proof under the cursor, or that of the given axiom')
command('OwlMatrix', 'matrix', '?', 'Show the matrix of the proof under the cursor, or of the given axiom')
command('OwlQuery', 'query', 1, 'List the classes and individuals related to a class expression')
command('OwlConflict', 'go_to_conflict', 0, 'Go to the first conflict')
