---Location lists whose lines are words first, with the place at the end.
local unnamed = require('owl-lsp.unnamed')

local M = {}

local TALLEST = 15

---@class owl_lsp.Row
---@field text string
---@field location? lsp.Location
---@field why? owl_lsp.ProofParams

---@class owl_lsp.List: owl_lsp.View
---@field fill fun(rows: owl_lsp.Row[], client: vim.lsp.Client)

---What each of our lists shows, by its id.
---@type table<integer, { rows: owl_lsp.Row[], ontology: integer }>
local contents = {}

---@param window integer|nil Whose location list is meant, or none for the quickfix list.
---@param what table
---@return table
local function get(window, what)
  return window and vim.fn.getloclist(window, what) or vim.fn.getqflist(what)
end

---@param window integer|nil
---@param action ' '|'r'
---@param what table
local function set(window, action, what)
  if window then
    vim.fn.setloclist(window, {}, action, what)
  else
    vim.fn.setqflist({}, action, what)
  end
end

---The id of the list that each list window shows.
---@return table<integer, integer>
local function shown_lists()
  local ids = {}
  for _, info in ipairs(vim.fn.getwininfo()) do
    if info.quickfix == 1 then
      ids[info.winid] = get(info.loclist == 1 and info.winid or nil, { id = 0 }).id
    end
  end
  return ids
end

---@param info { quickfix: integer, id: integer, winid: integer, start_idx: integer, end_idx: integer }
---@return string[]
local function format(info)
  local items = get(info.quickfix == 0 and info.winid or nil, { id = info.id, items = true }).items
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

---Gives the current window our looks and keys, or takes the keys back if it shows another's list.
---@param id integer
local function style(id)
  local content = contents[id]
  if vim.b.owl_lsp_ontology then
    pcall(vim.keymap.del, 'n', 'K', { buffer = true })
  end
  vim.b.owl_lsp_ontology = content and content.ontology
  if not content then
    return
  end
  vim.keymap.set('n', 'K', '<Cmd>OwlProof<CR>', { buffer = true, desc = 'The proof of this row' })
  -- A label must not be obeyed as a modeline.
  vim.opt_local.modeline = false
  -- The steps have numbers of their own.
  vim.opt_local.number = false
  vim.opt_local.relativenumber = false
  vim.opt_local.linebreak = true
  vim.opt_local.breakindent = true
  vim.opt_local.breakindentopt = 'shift:3'
  vim.cmd([[
    syntax clear
    syntax match Directory /\[[^[]*:\d\+\]$/
    syntax match Title /^[^ 0-9].*/
    syntax match WarningMsg /\%1l^\[.*/
  ]])
end

local function style_windows()
  for window, id in pairs(shown_lists()) do
    vim.api.nvim_win_call(window, function()
      style(id)
    end)
  end
end

---Changes a list without moving the focus, a cursor or the present entry.
---@param holder integer|nil
---@param id integer
---@param items vim.quickfix.entry[]
local function replace(holder, id, items)
  local views = {}
  for window in pairs(shown_lists()) do
    views[window] = vim.api.nvim_win_call(window, vim.fn.winsaveview)
  end
  local index = math.max(math.min(get(holder, { id = id, idx = 0 }).idx, #items), 1)
  set(holder, 'r', { id = id, title = items[1].text, items = items, idx = index })
  style_windows()
  for window, view in pairs(views) do
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview(view)
    end)
  end
end

---@param owner integer|nil
---@param id integer
---@return owl_lsp.List
local function list_of(owner, id)
  ---A list outlives its window for as long as it is shown.
  ---@return integer|nil
  local function holder()
    if not owner or vim.api.nvim_win_is_valid(owner) then
      return owner
    end
    return vim.iter(pairs(shown_lists())):find(function(_, shown)
      return shown == id
    end) or owner
  end
  return {
    exists = function()
      if get(holder(), { id = id }).id ~= id then
        contents[id] = nil
      end
      return contents[id] ~= nil
    end,
    is_shown = function()
      return get(holder(), { id = 0 }).id == id
    end,
    mark_outdated = function(note)
      local items = vim.tbl_map(function(row)
        return { text = row.text, valid = 0 }
      end, contents[id].rows)
      items[1].text = ('[%s] %s'):format(note, items[1].text)
      replace(holder(), id, items)
    end,
    fill = function(rows, client)
      contents[id].rows = rows
      replace(holder(), id, to_items(rows, client))
    end,
  }
end

---Opens the current window's location list. From a list or a matrix, which is to stay in view, it
---opens the quickfix list. The first row is the title.
---@param ontology integer
---@param rows owl_lsp.Row[]
---@param client vim.lsp.Client
---@return owl_lsp.List
function M.open(ontology, rows, client)
  local owner = not vim.b.owl_lsp_ontology and vim.api.nvim_get_current_win() or nil
  set(owner, ' ', { title = rows[1].text, items = to_items(rows, client), quickfixtextfunc = format })
  local id = get(owner, { id = 0 }).id
  contents[id] = { rows = rows, ontology = ontology }
  vim.cmd(owner and 'lopen' or 'botright copen')
  style(id)
  local shown = vim.api.nvim_win_text_height(0, { end_row = math.min(#rows, TALLEST) - 1 }).all
  vim.api.nvim_win_set_height(0, math.min(shown + 1, TALLEST))
  return list_of(owner, id)
end

---The row under the cursor, if that is in one of our lists.
---@return owl_lsp.Row|nil
function M.row()
  local content = contents[shown_lists()[vim.api.nvim_get_current_win()]]
  return content and content.rows[vim.fn.line('.')]
end

-- This comes whenever a list window is filled, as by `:lopen` and `:lolder`.
vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('owl-lsp.list', {}),
  pattern = 'qf',
  callback = vim.schedule_wrap(function()
    style_windows()
    vim.api.nvim_exec_autocmds('User', { pattern = 'OwlListShown', modeline = false })
  end),
})

return M
