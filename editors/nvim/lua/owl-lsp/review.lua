---The changes since a git revision, and what follows from them.
local pane = require('owl-lsp.pane')
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')

local M = {}

---@class owl_lsp.Inference: owl_lsp.Row
---@field causes owl_lsp.Row[]

---@class owl_lsp.Review
---@field summary string
---@field terms { iri?: string, name: string, location?: lsp.Location, added: owl_lsp.Row[], removed: owl_lsp.Row[] }[]
---@field inferences { title: string, rows: owl_lsp.Inference[] }[]
---@field markdown string
---@field message? string

---@type owl_lsp.Layout
local LAYOUT = {
  filetype = 'owl_review',
  split = 'below',
  share = 0.4,
  wrap = true,
  keys = 'Review   <CR> source  K why  p page  ]] next part  Y copy as Markdown  q close',
}

---@param review owl_lsp.Review
---@return owl_lsp.PaneRow[]
local function rows_of(review)
  local rows = { { text = review.summary, highlight = 'Title' } }
  rows[2] = review.message and { text = review.message, highlight = 'WarningMsg' }
  ---@param prefix string
  ---@param changes owl_lsp.Row[]
  ---@param shared table
  local function add(prefix, changes, shared)
    for _, change in ipairs(changes) do
      table.insert(rows, vim.tbl_extend('force', shared, { text = prefix .. change.text, location = change.location }))
    end
  end
  rows[#rows + 1] = #review.terms > 0 and { text = 'Changes by term', highlight = 'Title' } or nil
  for _, term in ipairs(review.terms) do
    table.insert(rows, { text = '  ' .. term.name, highlight = 'Directory', term = term.iri, location = term.location })
    add('    - ', term.removed, { highlight = 'Removed', term = term.iri })
    add('    + ', term.added, { highlight = 'Added', term = term.iri })
  end
  for _, group in ipairs(review.inferences) do
    table.insert(rows, { text = group.title, remark = tostring(#group.rows), highlight = 'Title' })
    for _, inference in ipairs(group.rows) do
      add('  ', { inference }, { why = inference.why })
      add('    cause: ', inference.causes, { highlight = 'Comment', why = inference.why })
    end
  end
  return rows
end

---@param ontology integer
---@param since string|nil HEAD by default.
function M.show(ontology, since)
  local params = { since = since or 'HEAD' }
  question.ask({ buffer = ontology, method = 'owl-lsp/review', params = params }, function(review)
    local view = pane.open(ontology, LAYOUT)
    view.fill(rows_of(review))
    view.map({ ']]' }, 'The next part', [[<Cmd>call search('^\S', 'W')<CR>]])
    view.map({ '[[' }, 'The part before', [[<Cmd>call search('^\S', 'bW')<CR>]])
    view.map({ 'Y' }, 'Yank the review as Markdown', function()
      vim.fn.setreg(vim.v.register, review.markdown, 'l')
      server.say('yanked the review as Markdown.')
    end)
    return {
      view = view,
      params = params,
      show = function(answer)
        review = answer
        view.fill(rows_of(review))
      end,
    }
  end)
end

return M
