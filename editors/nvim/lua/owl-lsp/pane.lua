---A window of rows that stays beside the text: a term's page, the tree or a review.
local places = require('owl-lsp.places')
local server = require('owl-lsp.server')

local M = {}

local NAMESPACE = vim.api.nvim_create_namespace('owl-lsp.pane')

---@class owl_lsp.Link
---@field first integer The bytes of the row's text, from 1.
---@field last integer
---@field term string

---@class owl_lsp.PaneRow: owl_lsp.Row
---@field term? string The IRI of the term that it is about.
---@field links? owl_lsp.Link[]
---@field remark? string Follows the text, dimmed.
---@field highlight? string
---@field key? string The cursor stays on the row with this key. The text serves by default.

---@class owl_lsp.Pane: owl_lsp.View
---@field fill fun(rows: owl_lsp.PaneRow[]) Takes the note away.
---@field redraw fun(rows: owl_lsp.PaneRow[]) Leaves the note.
---@field select fun(key: string): boolean Puts the cursor on a row, if it is there.
---@field map fun(keys: string[], description: string, action: function)

---@class owl_lsp.Layout
---@field filetype string A tab page has one pane of each.
---@field split 'left'|'right'|'below'
---@field share number Of the screen.
---@field wrap boolean
---@field keys string For the status line.

---@type table<integer, { rows: owl_lsp.PaneRow[], note?: string }>
local contents = {}

---The row under the cursor, if that is in a pane.
---@return owl_lsp.PaneRow|nil
function M.row()
  local content = contents[vim.api.nvim_get_current_buf()]
  return content and content.rows[vim.fn.line('.')]
end

---The term under the cursor, or else that of its row, if that is in a pane.
---@return string|nil
function M.term()
  local row, column = M.row(), vim.fn.col('.')
  for _, link in ipairs(row and row.links or {}) do
    if link.first <= column and column <= link.last then
      return link.term
    end
  end
  return row and row.term
end

---@param buffer integer
local function draw(buffer)
  local rows, note = contents[buffer].rows, contents[buffer].note
  local lines = vim.tbl_map(function(row)
    return ((row.text .. (row.remark and '  ' .. row.remark or '')):gsub('%c', ' '))
  end, rows)
  local views = {}
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    views[window] = vim.api.nvim_win_call(window, vim.fn.winsaveview)
    vim.wo[window][0].winbar = note and '%#WarningMsg#' .. note:gsub('%c', ' '):gsub('%%', '%%%%') or ''
  end
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
  vim.api.nvim_buf_clear_namespace(buffer, NAMESPACE, 0, -1)
  for index, row in ipairs(rows) do
    local function paint(group, from, to)
      if group and from < to then
        vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, index - 1, from, { end_col = to, hl_group = group })
      end
    end
    paint(row.highlight, 0, #row.text)
    paint('Comment', #row.text, #lines[index])
    for _, link in ipairs(row.links or {}) do
      paint('Directory', link.first - 1, link.last)
    end
  end
  for window, view in pairs(views) do
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview(view)
    end)
  end
end

---Shows the buffer in place of the last pane of its kind, or else in a new window, and goes there.
---@param buffer integer
---@param layout owl_lsp.Layout
local function show(buffer, layout)
  local window = vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(candidate)
    return vim.bo[vim.api.nvim_win_get_buf(candidate)].filetype == layout.filetype
  end)
  if window then
    vim.api.nvim_win_set_buf(window, buffer)
    vim.api.nvim_set_current_win(window)
  else
    local is_below = layout.split == 'below'
    local size = math.floor(layout.share * (is_below and vim.o.lines or vim.o.columns))
    vim.api.nvim_open_win(buffer, true, { split = layout.split, win = -1, [is_below and 'height' or 'width'] = size })
  end
  for name, value in pairs({
    number = false,
    relativenumber = false,
    signcolumn = 'no',
    foldenable = false,
    spell = false,
    list = false,
    cursorline = true,
    wrap = layout.wrap,
    linebreak = true,
    breakindent = true,
    breakindentopt = 'shift:2',
    winfixwidth = true,
    winfixheight = true,
    statusline = layout.keys .. '%<',
  }) do
    vim.wo[0][0][name] = value
  end
end

---@param ontology integer
local function go_to_place(ontology)
  local row, client = M.row(), server.client(ontology)
  if not client then
    return
  elseif contents[vim.api.nvim_get_current_buf()].note then
    server.say('this is out of date, so its places may have moved.')
  elseif row and row.location then
    places.go_to(row.location, client)
  else
    server.say('this row has no place.')
  end
end

---@param ontology integer
---@param layout owl_lsp.Layout
---@return owl_lsp.Pane
function M.open(ontology, layout)
  local buffer = vim.api.nvim_create_buf(false, true)
  local content = { rows = {} }
  contents[buffer] = content
  vim.b[buffer].owl_lsp_ontology = ontology
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].undolevels = -1
  vim.api.nvim_create_autocmd('BufWipeout', {
    buffer = buffer,
    callback = function()
      contents[buffer] = nil
    end,
  })
  show(buffer, layout)

  local pane = {}
  function pane.exists()
    return contents[buffer] ~= nil
  end
  pane.is_shown = pane.exists
  function pane.map(keys, description, action)
    for _, key in ipairs(keys) do
      vim.keymap.set('n', key, action, { buffer = buffer, nowait = true, desc = description })
    end
  end
  function pane.select(key)
    for index, row in ipairs(content.rows) do
      if (row.key or row.text) == key then
        for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
          vim.api.nvim_win_set_cursor(window, { index, vim.api.nvim_win_get_cursor(window)[2] })
        end
        return true
      end
    end
    return false
  end
  function pane.redraw(rows)
    local window = vim.fn.win_findbuf(buffer)[1]
    local line = window and vim.api.nvim_win_get_cursor(window)[1]
    local old, new = content.rows[line], rows[line]
    content.rows = rows
    draw(buffer)
    if old and (old.key or old.text) ~= (new and (new.key or new.text)) then
      pane.select(old.key or old.text)
    end
  end
  function pane.fill(rows)
    content.note = nil
    pane.redraw(rows)
  end
  function pane.mark_outdated(note)
    content.note = note
    draw(buffer)
  end

  pane.map({ '<CR>' }, 'Go to the place of this row', function()
    go_to_place(ontology)
  end)
  pane.map({ 'K' }, 'The proof of this row', '<Cmd>OwlProof<CR>')
  pane.map({ 'p', '<C-]>' }, 'The page of this term', '<Cmd>OwlTerm<CR>')
  pane.map({ 'q' }, 'Close', '<Cmd>close<CR>')
  vim.bo[buffer].filetype = layout.filetype
  return pane
end

return M
