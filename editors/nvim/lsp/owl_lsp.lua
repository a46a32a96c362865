local server = require('owl-lsp.server')
local status = require('owl-lsp.status')
local unnamed = require('owl-lsp.unnamed')

-- `vim.lsp.enable()` attaches only the filetypes below, and has no event. It does read this file anew.
if server.is_enabled() and package.loaded['owl-lsp.other_syntaxes'] then
  require('owl-lsp.other_syntaxes').recognize_all()
end

---@type vim.lsp.Config
return {
  cmd = { server.find() or 'owl-lsp', '--stdio' },
  filetypes = { 'owl_functional' },
  root_markers = { 'owl-lsp.toml', '.git', 'catalog-v001.xml' },
  reuse_client = unnamed.can_reuse,
  init_options = {
    clientCommands = { 'owl-lsp.showProof', 'owl-lsp.newTerm', 'owl-lsp.obsoleteTerm', 'owl-lsp.mergeTerms' },
  },
  -- The server answers within a keystroke, so Neovim's default delay would be most of the wait.
  flags = { debounce_text_changes = 20 },
  handlers = {
    ['textDocument/publishDiagnostics'] = unnamed.on_diagnostics,
    ['owl-lsp/status'] = function(_, params, context)
      status.receive(params, context.client_id)
    end,
    ['owl-lsp/hierarchyChanged'] = function() end,
    ['window/showMessage'] = function(...)
      require('owl-lsp.refactoring').on_message(...)
    end,
    ['workspace/applyEdit'] = function(...)
      return require('owl-lsp.edits').apply(...)
    end,
    ['workspace/inlayHint/refresh'] = function(_, _, context)
      require('owl-lsp.hints').refresh(context.client_id)
      return vim.NIL
    end,
  },
  commands = {
    ['owl-lsp.showProof'] = function(command, context)
      require('owl-lsp.proof').list(context.bufnr, command.arguments[1])
    end,
    ['owl-lsp.newTerm'] = function(command, context)
      require('owl-lsp.refactoring').on_new_term(context.bufnr, command.arguments[1])
    end,
    ['owl-lsp.obsoleteTerm'] = function(command, context)
      require('owl-lsp.refactoring').obsolete(context.bufnr, command.arguments[1].term, nil)
    end,
    ['owl-lsp.mergeTerms'] = function(command, context)
      require('owl-lsp.refactoring').merge(context.bufnr, command.arguments[1].source, nil)
    end,
  },
  on_exit = function(_, _, client_id)
    vim.schedule(function()
      status.forget(client_id)
    end)
  end,
}
