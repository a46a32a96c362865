---What the commands do, for mappings and status lines. Nothing needs setting up.
local list = require('owl-lsp.list')
local proof = require('owl-lsp.proof')
local server = require('owl-lsp.server')
local status = require('owl-lsp.status')
local unnamed = require('owl-lsp.unnamed')

local M = {}

---@param show fun(params: owl_lsp.ProofParams)
---@param axiom? string
local function ask_for_proof(show, axiom)
  local client = server.client()
  if client and axiom then
    show({ textDocument = vim.lsp.util.make_text_document_params(0), axiom = axiom })
  elseif client then
    show(vim.lsp.util.make_position_params(0, client.offset_encoding))
  end
end

---Lists the proof of `axiom`, or else the one under the cursor.
---@param axiom? string
function M.proof(axiom)
  ask_for_proof(proof.list, axiom)
end

---Shows the matrix of the proof of `axiom`, or else of the one under the cursor.
---@param axiom? string
function M.matrix(axiom)
  ask_for_proof(proof.matrix, axiom)
end

---Lists what is related to a class expression.
---@param expression string
function M.query(expression)
  local params = { textDocument = vim.lsp.util.make_text_document_params(0), expression = expression }
  server.request('owl-lsp/query', params, function(answer, client)
    local rows = { not answer.satisfiable and { text = 'nothing can be in this class' } or nil }
    for _, group in ipairs({ 'equivalents', 'subclasses', 'instances', 'superclasses' }) do
      table.insert(rows, { text = ('%s (%d)'):format(group, #answer[group]) })
      for _, entity in ipairs(answer[group]) do
        table.insert(rows, { text = '  ' .. entity.name, location = entity.location })
      end
    end
    list.open(expression, rows, client)
    if answer.message then
      server.say(answer.message)
    end
  end)
end

function M.go_to_conflict()
  local client, verdict = server.client(), status.of()
  local conflict = verdict and verdict.firstConflict
  local entry = client and conflict and unnamed.entry(conflict, client)
  if entry then
    vim.cmd.normal({ "m'", bang = true })
    vim.fn.cursor(entry.lnum, entry.col)
  elseif client and conflict then
    vim.lsp.util.show_document(conflict, client.offset_encoding, { focus = true })
  elseif client then
    server.say(verdict and verdict.message or 'there is no verdict yet.')
  end
end

---The verdict for a status line, such as "OWL: incoherent (2)". Empty where there is none.
---@param buffer? integer
---@return string
function M.status(buffer)
  buffer = (type(buffer) == 'number' and buffer ~= 0) and buffer or vim.api.nvim_get_current_buf()
  local verdict = status.of(buffer)
  if not verdict then
    return ''
  end
  local client = vim.lsp.get_clients({ name = 'owl_lsp', bufnr = buffer })[1]
  local waits_for_save = client and vim.tbl_get(client.settings, 'owl-lsp', 'check') == 'save'
  if waits_for_save and vim.bo[buffer].modified then
    return 'OWL: save to check'
  end
  local has_count = verdict.conflicts > 0 and verdict.state ~= 'checking'
  return 'OWL: ' .. verdict.state .. (has_count and (' (%d)'):format(verdict.conflicts) or '')
end

return M
