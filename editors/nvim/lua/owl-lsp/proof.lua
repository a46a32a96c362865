---Proofs in the location list, and their matrices in a window.
local list = require('owl-lsp.list')
local server = require('owl-lsp.server')

local M = {}

---@class owl_lsp.ProofParams
---@field textDocument lsp.TextDocumentIdentifier
---@field position? lsp.Position
---@field axiom? string

---@class owl_lsp.Proof
---@field title string
---@field steps { message: string, depth: integer, location?: lsp.Location }[]
---@field matrix? string

---@param params table
---@param show fun(proofs: owl_lsp.Proof[], client: vim.lsp.Client)
local function request(params, show)
  server.request('owl-lsp/proof', params, function(answer, client)
    if #answer.proofs > 0 then
      show(answer.proofs, client)
    end
    if answer.message or #answer.proofs == 0 then
      server.say(answer.message or 'there is no proof to show here.')
    end
  end)
end

---@param proof owl_lsp.Proof
---@return owl_lsp.Row[]
local function rows_of(proof)
  local rows = { { text = proof.title } }
  for number, step in ipairs(proof.steps) do
    local text = ('%2d. %s%s'):format(number, ('  '):rep(step.depth), step.message)
    table.insert(rows, { text = text, location = step.location })
  end
  return rows
end

---@param params owl_lsp.ProofParams
function M.list(params)
  request(params, function(proofs, client)
    list.open(proofs[1].title, vim.iter(proofs):map(rows_of):flatten():totable(), client)
  end)
end

---@param lines string[]
local function show_in_window(lines)
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.bo[vim.api.nvim_win_get_buf(window)].filetype == 'owl_matrix' then
      vim.api.nvim_win_close(window, true)
    end
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  local height = math.min(#lines, math.floor(vim.o.lines * 0.6))
  local window = vim.api.nvim_open_win(buffer, true, { split = 'below', height = height, style = 'minimal' })
  vim.wo[window][0].wrap = false
  vim.wo[window][0].statusline = 'Matrix (q closes it)'
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].filetype = 'owl_matrix'
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, nowait = true })
end

---@param params owl_lsp.ProofParams
function M.matrix(params)
  local options = { formats = { 'matrix' }, width = vim.api.nvim_win_get_width(0) }
  request(vim.tbl_extend('force', params, options), function(proofs)
    local texts = vim.tbl_map(function(proof)
      return proof.title .. '\n\n' .. (proof.matrix or '')
    end, proofs)
    show_in_window(vim.split(table.concat(texts, '\n'), '\n', { trimempty = true }))
  end)
end

return M
