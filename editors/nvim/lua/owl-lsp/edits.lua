---Applies the server's edits so that one `u` in each buffer takes one back.
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')

local M = {}

---@param edit lsp.WorkspaceEdit
---@return integer[]
local function buffers_of(edit)
  local uris = vim.tbl_keys(edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    uris[#uris + 1] = change.textDocument and change.textDocument.uri
  end
  return vim.tbl_map(vim.uri_to_bufnr, uris)
end

---Only typed keys end an undo step, and only in the current buffer. What is being inserted stays one step.
---@param buffers integer[]
local function end_undo_step(buffers)
  for _, buffer in ipairs(buffers) do
    local is_typed_in = buffer == vim.api.nvim_get_current_buf() and vim.fn.mode() == 'i'
    if vim.api.nvim_buf_is_loaded(buffer) and not is_typed_in then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd('let &l:undolevels = &l:undolevels')
      end)
    end
  end
end

---@param failure lsp.ResponseError|nil
---@param params lsp.ApplyWorkspaceEditParams
---@param context lsp.HandlerContext
---@return lsp.ApplyWorkspaceEditResult
function M.apply(failure, params, context)
  local buffers, own = buffers_of(params.edit), question.ontology()
  end_undo_step(buffers)
  local result = vim.lsp.handlers['workspace/applyEdit'](failure, params, context)
  end_undo_step(buffers)
  local others = {}
  for _, buffer in ipairs(buffers) do
    others[#others + 1] = buffer ~= own and vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':~:.') or nil
  end
  if result.applied and #others > 0 then
    server.say(('changed and not saved (:wall saves, u undoes in each): %s'):format(table.concat(others, ', ')))
  end
  return result
end

return M
