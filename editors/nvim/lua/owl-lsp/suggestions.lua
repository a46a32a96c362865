---The window above the command line that shows, while the user types, what Tab would complete.
local M = {}

local MOST_ITEMS = 6
local NAMESPACE = vim.api.nvim_create_namespace('owl-lsp.suggestions')

---@alias owl_lsp.Line [string, string?] A text and its highlight group.

---@type integer|nil
local window

---@return boolean was_open
local function close()
  local was_open = window ~= nil and pcall(vim.api.nvim_win_close, window, true)
  window = nil
  return was_open
end

---Nothing else redraws while the command line is open.
local function redraw()
  if vim.fn.getcmdtype() ~= '' then
    vim.cmd.redraw()
  end
end

function M.hide()
  if close() then
    redraw()
  end
end

---@param found owl_lsp.Completions
---@return owl_lsp.Line[]
function M.lines_for(found)
  local lines = {}
  for index, item in ipairs(vim.list_slice(found.items, 1, MOST_ITEMS)) do
    local detail = item.detail and '  ' .. item.detail or ''
    table.insert(lines, { (index == 1 and 'Tab: ' or '     ') .. item.label .. detail })
  end
  table.insert(lines, found.problem and { found.problem, 'DiagnosticWarn' } or { 'Enter asks', 'DiagnosticOk' })
  return lines
end

---@param lines owl_lsp.Line[]
function M.show(lines)
  close()
  if vim.fn.getcmdwintype() ~= '' then
    return
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = 'wipe'
  for index, line in ipairs(lines) do
    local text = line[1]:gsub('%c', ' ')
    vim.api.nvim_buf_set_lines(buffer, index - 1, -1, false, { text })
    vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, index - 1, 0, { end_col = #text, hl_group = line[2] })
  end
  window = vim.api.nvim_open_win(buffer, false, {
    relative = 'editor',
    anchor = 'SW',
    row = vim.o.lines - math.max(vim.o.cmdheight, 1),
    col = 0,
    width = vim.o.columns,
    height = #lines,
    style = 'minimal',
    border = { '', '─', '', '', '', '', '', '' },
    focusable = false,
    noautocmd = true,
  })
  vim.wo[window].wrap = true
  vim.api.nvim_win_set_height(window, vim.api.nvim_win_text_height(window, {}).all)
  redraw()
end

return M
