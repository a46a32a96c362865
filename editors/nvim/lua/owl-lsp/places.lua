---Going to a place in an ontology.
local unnamed = require('owl-lsp.unnamed')

local M = {}

---Leaves a list or a pane for a window with a file, and best for one that shows `buffer`.
---@param buffer integer
function M.enter_text_window(buffer)
  local windows = vim.list_extend(
    { vim.api.nvim_get_current_win(), vim.fn.win_getid(vim.fn.winnr('#')) },
    vim.api.nvim_tabpage_list_wins(0)
  )
  local best
  for _, window in ipairs(windows) do
    local shown = window ~= 0 and vim.api.nvim_win_get_buf(window)
    if shown == buffer then
      best = window
      break
    elseif shown and not best and vim.bo[shown].buftype == '' then
      best = window
    end
  end
  vim.api.nvim_set_current_win(best or vim.api.nvim_open_win(buffer, false, { split = 'above', win = -1 }))
end

---@param location lsp.Location
---@param client vim.lsp.Client
function M.go_to(location, client)
  local entry = unnamed.entry(location, client)
  M.enter_text_window(entry and entry.bufnr or vim.uri_to_bufnr(location.uri))
  if entry then
    vim.cmd.normal({ "m'", bang = true })
    vim.api.nvim_win_set_buf(0, entry.bufnr)
    vim.fn.cursor(entry.lnum, entry.col)
  else
    vim.lsp.util.show_document(location, client.offset_encoding, { focus = true })
  end
end

return M
