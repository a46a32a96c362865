---Proofs in a list, and their matrices in a window.
local list = require('owl-lsp.list')
local matrix = require('owl-lsp.matrix')
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')

local M = {}

---@class owl_lsp.ProofParams
---@field position? lsp.Position
---@field axiom? string
---@field class? string

---@class owl_lsp.Proof
---@field title string
---@field steps { message: string, depth: integer, location?: lsp.Location }[]
---@field matrix? string

---@param again owl_lsp.ProofParams
---@param message string|nil The server's reason for having no proof.
---@param verdict owl_lsp.Status
---@return string
local function why_gone(again, message, verdict)
  local is_mended = not again.axiom and (verdict.state == 'consistent' or verdict.state == 'incoherent')
  return vim.trim(('%s. %s'):format(is_mended and 'The conflict is mended' or question.OUT_OF_DATE, message or ''))
end

---@generic Content
---@param ontology integer
---@param params owl_lsp.ProofParams
---@param options table Further parameters, for each time that the proof is asked for.
---@param render fun(proofs: owl_lsp.Proof[]): Content
---@param open fun(ontology: integer, content: Content, client: vim.lsp.Client): owl_lsp.List|owl_lsp.Matrix
local function show(ontology, params, options, render, open)
  local asked = { buffer = ontology, method = 'owl-lsp/proof', params = vim.tbl_extend('force', params, options) }
  question.ask(asked, function(first, first_client)
    local view = #first.proofs > 0 and open(ontology, render(first.proofs), first_client)
    if first.message or not view then
      server.say(first.message or 'there is no proof to show here.')
    end
    local again = first.again or (not params.position and params or nil)
    return view and {
      view = view,
      params = again and vim.tbl_extend('force', again, options),
      show = function(answer, client, verdict)
        if #answer.proofs > 0 then
          view.fill(render(answer.proofs), client)
        else
          view.mark_outdated(why_gone(again, answer.message, verdict))
        end
      end,
    } or nil
  end)
end

---@param proofs owl_lsp.Proof[]
---@return owl_lsp.Row[]
local function rows_of(proofs)
  local rows = {}
  for _, proof in ipairs(proofs) do
    table.insert(rows, { text = proof.title })
    for number, step in ipairs(proof.steps) do
      local text = ('%2d. %s%s'):format(number, ('  '):rep(step.depth), step.message)
      table.insert(rows, { text = text, location = step.location })
    end
  end
  return rows
end

---@param proofs owl_lsp.Proof[]
---@return string[]
local function lines_of(proofs)
  local texts = vim.tbl_map(function(proof)
    return proof.title .. '\n\n' .. (proof.matrix or '')
  end, proofs)
  return vim.split(table.concat(texts, '\n'), '\n', { trimempty = true })
end

---@param ontology integer
---@param params owl_lsp.ProofParams
function M.list(ontology, params)
  show(ontology, params, {}, rows_of, list.open)
end

---@param ontology integer
---@param params owl_lsp.ProofParams
function M.matrix(ontology, params)
  show(ontology, params, { formats = { 'matrix' }, width = vim.api.nvim_win_get_width(0) }, lines_of, matrix.open)
end

return M
