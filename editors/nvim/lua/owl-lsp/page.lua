---A term's page. What is stated shows at once, and what is inferred when the reasoner has it.
local pane = require('owl-lsp.pane')
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')
local terms = require('owl-lsp.terms')

local M = {}

---@type owl_lsp.Layout
local LAYOUT = {
  filetype = 'owl_term',
  split = 'right',
  share = 0.35,
  wrap = true,
  keys = '<CR> source  p page  <BS> back  K why  t tree  q close',
}

---The pages that were shown, with the cursor's line on leaving. The last one is shown now.
---@type { ontology: integer, iri: string, line: integer }[]
local visited = {}

---Where the names of terms stand in a text. The longest name wins, so none is found inside another.
---@param text string
---@param named { iri: string, name: string }[]
---@return owl_lsp.Link[]
local function links_in(text, named)
  table.sort(named, function(a, b)
    return #a.name > #b.name
  end)
  local links, unclaimed = {}, text
  for _, term in ipairs(named) do
    local first, last = unclaimed:find(term.name, 1, true)
    while first and last >= first do
      if not (text:sub(first - 1, first - 1) .. text:sub(last + 1, last + 1)):find('[%w_\128-\255]') then
        table.insert(links, { first = first, last = last, term = term.iri })
        unclaimed = unclaimed:sub(1, first - 1) .. ('\0'):rep(#term.name) .. unclaimed:sub(last + 1)
      end
      first, last = unclaimed:find(term.name, last + 1, true)
    end
  end
  return links
end

---@param row owl_lsp.TermRow
---@param term owl_lsp.Term
---@return owl_lsp.PaneRow
local function row_of(row, term)
  local text = '  ' .. row.text
  local links = vim.tbl_filter(function(link)
    return link.term ~= term.iri
  end, links_in(text, { term, unpack(row.terms) }))
  return {
    text = text,
    links = links,
    term = #row.terms == 1 and row.terms[1].iri or term.iri,
    remark = row.inferred and 'inferred' or nil,
    location = row.location,
    why = row.why,
  }
end

---@param term owl_lsp.Term
---@param note string|nil
---@return owl_lsp.PaneRow[]
local function rows_of(term, note)
  local facts = table.concat(term.kinds, ', ') .. (term.deprecated and ', obsolete' or '')
  local rows = {
    { text = term.name, highlight = 'Title', term = term.iri, location = term.location },
    { text = term.id, remark = facts, term = term.iri, location = term.location },
  }
  for _, section in ipairs(term.sections) do
    table.insert(rows, { text = '', term = term.iri })
    table.insert(rows, { text = section.title, highlight = 'Title', term = term.iri })
    for _, row in ipairs(section.rows) do
      table.insert(rows, row_of(row, term))
    end
    rows[#rows + 1] = section.unlisted > 0 and { text = '', remark = ('and %d more'):format(section.unlisted) } or nil
  end
  return vim.list_extend(rows, note and { { text = '' }, { text = note, highlight = 'WarningMsg' } } or {})
end

local function go_back()
  if #visited < 2 then
    return server.say('this is the first page.')
  end
  -- A term that is gone is dropped, so that it does not block the way.
  local previous = table.remove(visited, #visited - 1)
  terms.find(previous.ontology, previous.iri, function(term)
    table.remove(visited)
    M.show(previous.ontology, term, previous.line)
  end)
end

---@param ontology integer
---@param stated owl_lsp.Term
---@param line? integer Where the cursor was, on the way back.
function M.show(ontology, stated, line)
  local last = visited[#visited]
  if last and not line and vim.bo.filetype == LAYOUT.filetype then
    last.line = vim.fn.line('.')
  end
  if not last or last.iri ~= stated.iri then
    table.insert(visited, { ontology = ontology, iri = stated.iri, line = 1 })
  end
  local view = pane.open(ontology, LAYOUT)
  view.fill(rows_of(stated, 'Asking the reasoner…'))
  view.map({ '<BS>', '<C-t>', '<C-o>' }, 'The page before', go_back)
  view.map({ 't' }, 'Reveal this term in the tree', '<Cmd>OwlTree<CR>')
  local window, params = vim.api.nvim_get_current_win(), { term = stated.iri }
  question.complete({ buffer = ontology, method = terms.METHOD, params = params }, {
    view = view,
    params = params,
    show = function(term)
      view.fill(rows_of(term, term.message))
      if line and vim.api.nvim_get_current_win() == window and vim.fn.line('.') == 1 then
        vim.fn.cursor(line, 1)
      end
      line = nil
    end,
  })
end

return M
