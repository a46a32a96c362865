---Location lists whose lines are words first, with the place at the end.
local unnamed = require('owl-lsp.unnamed')

local M = {}

local TALLEST = 15

---@class owl_lsp.Row
---@field text string
---@field location? lsp.Location

---@param info { id: integer, winid: integer, start_idx: integer, end_idx: integer }
---@return string[]
local function format(info)
  local items = vim.fn.getloclist(info.winid, { id = info.id, items = true }).items
  return vim.tbl_map(function(item)
    if item.bufnr == 0 then
      return item.text
    end
    return ('%s  [%s:%d]'):format(item.text, vim.fs.basename(vim.api.nvim_buf_get_name(item.bufnr)), item.lnum)
  end, vim.list_slice(items, info.start_idx, info.end_idx))
end

---One call reads each file once, but it sorts what it is given.
---@param rows owl_lsp.Row[]
---@param client vim.lsp.Client
---@return vim.quickfix.entry[]
local function to_items(rows, client)
  local locations, items = {}, {}
  for index, row in ipairs(rows) do
    local entry = row.location and unnamed.entry(row.location, client)
    items[index] = vim.tbl_extend('force', entry or { valid = 0 }, { text = row.text })
    if row.location and not entry then
      table.insert(locations, { uri = row.location.uri, range = row.location.range, index = index })
    end
  end
  for _, item in ipairs(vim.lsp.util.locations_to_items(locations, client.offset_encoding)) do
    local index = item.user_data.index
    items[index] = vim.tbl_extend('force', item, { text = rows[index].text })
  end
  return items
end

---@param title string
---@param rows owl_lsp.Row[]
---@param client vim.lsp.Client
function M.open(title, rows, client)
  local items = to_items(rows, client)
  vim.fn.setloclist(0, {}, ' ', { title = title, items = items, quickfixtextfunc = format })
  vim.cmd.lopen()
  -- A label must not be obeyed as a modeline.
  vim.opt_local.modeline = false
  vim.opt_local.linebreak = true
  vim.opt_local.breakindent = true
  vim.opt_local.breakindentopt = 'shift:3'
  local shown = vim.api.nvim_win_text_height(0, { end_row = math.min(#items, TALLEST) - 1 }).all
  vim.api.nvim_win_set_height(0, math.min(shown + 1, TALLEST))
  vim.cmd([[
    syntax clear
    syntax match Directory /\[[^[]*:\d\+\]$/
    syntax match Title /^[^ 0-9].*/
  ]])
end

return M
