---The window that shows a proof's matrix.
local M = {}

---@class owl_lsp.Matrix: owl_lsp.View
---@field fill fun(lines: string[])

---@param ontology integer
---@param lines string[]
---@return owl_lsp.Matrix
function M.open(ontology, lines)
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.bo[vim.api.nvim_win_get_buf(window)].filetype == 'owl_matrix' then
      vim.api.nvim_win_close(window, true)
    end
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  ---@param shown string[]
  local function write(shown)
    vim.bo[buffer].modifiable = true
    vim.api.nvim_buf_set_lines(buffer, 0, -1, false, shown)
    vim.bo[buffer].modifiable = false
  end
  ---@return boolean
  local function exists()
    return vim.api.nvim_buf_is_loaded(buffer)
  end
  write(lines)
  local height = math.min(#lines, math.floor(vim.o.lines * 0.6))
  local window = vim.api.nvim_open_win(buffer, true, { split = 'below', height = height, style = 'minimal' })
  vim.wo[window][0].wrap = false
  vim.wo[window][0].statusline = 'Matrix (q closes it)'
  vim.b[buffer].owl_lsp_ontology = ontology
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].filetype = 'owl_matrix'
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, nowait = true })
  return {
    exists = exists,
    is_shown = exists,
    mark_outdated = function(note)
      write(vim.list_extend({ ('[%s] %s'):format(note:gsub('\n', ' '), lines[1]) }, lines, 2))
    end,
    fill = function(new_lines)
      lines = new_lines
      write(lines)
    end,
  }
end

return M
