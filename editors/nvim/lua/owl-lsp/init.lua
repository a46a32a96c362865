---What the commands do, for mappings and status lines. Nothing needs setting up.
local list = require('owl-lsp.list')
local page = require('owl-lsp.page')
local pane = require('owl-lsp.pane')
local places = require('owl-lsp.places')
local proof = require('owl-lsp.proof')
local query = require('owl-lsp.query')
local question = require('owl-lsp.question')
local refactoring = require('owl-lsp.refactoring')
local review = require('owl-lsp.review')
local server = require('owl-lsp.server')
local status = require('owl-lsp.status')
local terms = require('owl-lsp.terms')
local tree = require('owl-lsp.tree')

local M = {}

---How long a jump waits for the server to catch up with the last edit.
local PATIENCE_MS = 2000

---@param show fun(ontology: integer, params: owl_lsp.ProofParams)
---@param axiom? string
local function ask_for_proof(show, axiom)
  local ontology, row = question.ontology(), list.row() or pane.row()
  local client = server.client(ontology)
  if not client then
    return
  elseif axiom or (row and row.why) then
    show(ontology, axiom and { axiom = axiom } or row.why)
  elseif ontology == vim.api.nvim_get_current_buf() then
    show(ontology, vim.lsp.util.make_position_params(0, client.offset_encoding))
  else
    server.say('this row has no proof.')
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
  local ontology = question.ontology()
  if ontology ~= vim.api.nvim_get_current_buf() then
    -- The quickfix list is kept for the proofs of the rows.
    vim.fn.win_gotoid(vim.fn.bufwinid(ontology))
  end
  query.list(ontology, expression)
end

---Asks for what a new term needs, and adds it.
---@param label? string
function M.new_term(label)
  refactoring.new_term(question.ontology(), label, nil)
end

---Obsoletes the term under the cursor.
---@param replacement? string
function M.obsolete(replacement)
  refactoring.obsolete(question.ontology(), nil, replacement)
end

---Merges the term under the cursor into another.
---@param target? string
function M.merge(target)
  refactoring.merge(question.ontology(), nil, target)
end

---Shows the page of a term, or else of the one under the cursor.
---@param name? string
function M.term(name)
  local ontology = question.ontology()
  terms.choose(ontology, name, 'Show which term? ', function(term)
    page.show(ontology, term)
  end)
end

---Shows the inferred hierarchy, opened down to a term, or else to the one under the cursor.
---@param name? string
function M.tree(name)
  local ontology = question.ontology()
  terms.find(ontology, name, function(term)
    if term then
      tree.reveal(ontology, term)
    else
      tree.open(ontology, 'classes')
    end
  end)
end

---Shows what has changed since a git revision, and what follows from that.
---@param revision? string HEAD by default.
function M.review(revision)
  review.show(question.ontology(), revision)
end

---Goes to the first conflict of this file, or else of its project.
function M.go_to_conflict()
  local buffer = question.ontology()
  local client = server.client(buffer)
  if not client then
    return
  end
  vim.wait(PATIENCE_MS, function()
    return status.current(buffer) ~= nil
  end, 10)
  local verdict = status.current(buffer)
  local conflict = verdict and verdict.firstConflict
  if conflict then
    places.go_to(conflict, client)
  else
    server.say(verdict and verdict.message or 'there is no verdict yet.')
  end
end

---The verdict for a status line, such as "OWL: incoherent (2)", or for a file that is checked within
---another "OWL: consistent in zoo-edit.owl". Empty where there is none.
---@param buffer? integer
---@return string
function M.status(buffer)
  return status.text((type(buffer) == 'number' and buffer ~= 0) and buffer or vim.api.nvim_get_current_buf())
end

return M
