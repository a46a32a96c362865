---What is related to a class expression, in a list.
local list = require('owl-lsp.list')
local question = require('owl-lsp.question')

local M = {}

---@param expression string
---@param answer table
---@return owl_lsp.Row[]
local function rows_of(expression, answer)
  local rows = { { text = expression .. '  (K on a row: why?)' } }
  if not answer.satisfiable then
    table.insert(rows, { text = 'nothing can be in this class' })
  end
  if answer.message then
    table.insert(rows, { text = answer.message })
  end
  for _, group in ipairs({ 'equivalents', 'subclasses', 'instances', 'superclasses' }) do
    table.insert(rows, { text = ('%s (%d)'):format(group, #answer[group]) })
    for _, entity in ipairs(answer[group]) do
      table.insert(rows, { text = '  ' .. entity.name, location = entity.location, why = entity.why })
    end
  end
  return rows
end

---@param ontology integer
---@param expression string
function M.list(ontology, expression)
  local params = { expression = expression }
  question.ask({ buffer = ontology, method = 'owl-lsp/query', params = params }, function(first, first_client)
    local view = list.open(ontology, rows_of(expression, first), first_client)
    return {
      view = view,
      params = params,
      show = function(answer, client)
        view.fill(rows_of(expression, answer), client)
      end,
    }
  end)
end

return M
