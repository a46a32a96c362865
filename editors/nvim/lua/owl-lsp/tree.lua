---The inferred hierarchy of classes or of properties. A node's children are asked for when it is opened.
local pane = require('owl-lsp.pane')
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')
local terms = require('owl-lsp.terms')

local M = {}

---@alias owl_lsp.TreeKind 'classes'|'objectProperties'|'dataProperties'

---@class owl_lsp.TreeNode
---@field iri string
---@field name string
---@field equivalents { name: string }[]
---@field unsatisfiable boolean
---@field inferred boolean
---@field hasChildren boolean
---@field location? lsp.Location
---@field why? owl_lsp.ProofParams

local METHOD = 'owl-lsp/hierarchy'
local TITLES = { classes = 'Classes', objectProperties = 'Object properties', dataProperties = 'Data properties' }
local NEXT_KIND = { classes = 'objectProperties', objectProperties = 'dataProperties', dataProperties = 'classes' }

---@type owl_lsp.Layout
local LAYOUT = {
  filetype = 'owl_tree',
  split = 'left',
  share = 0.28,
  wrap = false,
  keys = 'o fold  <CR> source  p page  K why  s switch',
}

---A node stands under each of its parents, so its key is its path: the IRIs, each after a space.
---@class owl_lsp.Tree
---@field ontology integer
---@field kind owl_lsp.TreeKind
---@field view owl_lsp.Pane
---@field top { classes: owl_lsp.TreeNode[], message?: string }
---@field children table<string, owl_lsp.TreeNode[]> By the parent's IRI. Old ones stay until the new come.
---@field asked table<string, true> The parents that were asked for since `top` came.
---@field is_open table<string, boolean> By key.
---@field wanted? string The key that the cursor goes to once its row is there.

---@param node owl_lsp.TreeNode
---@param depth integer
---@param key string
---@param is_open boolean
---@return owl_lsp.PaneRow
local function row_of(node, depth, key, is_open)
  local names = vim.tbl_map(function(member)
    return member.name
  end, { node, unpack(node.equivalents) })
  local mark = not node.hasChildren and '  ' or is_open and '▾ ' or '▸ '
  return {
    text = (' '):rep(depth) .. mark .. table.concat(names, ' ≡ '),
    remark = node.unsatisfiable and 'unsatisfiable' or node.inferred and 'inferred' or nil,
    highlight = node.unsatisfiable and 'DiagnosticError' or nil,
    key = key,
    term = node.iri,
    location = node.location,
    why = node.why,
  }
end

---@type fun(tree: owl_lsp.Tree, write?: fun(rows: owl_lsp.PaneRow[]))
local draw

---@param tree owl_lsp.Tree
---@param iri string
local function ask_for_children(tree, iri)
  local client, asked = server.client_of(tree.ontology), tree.asked
  if not client or asked[iri] then
    return
  end
  asked[iri] = true
  client:request(METHOD, question.in_buffer(tree.ontology, { kind = tree.kind, class = iri }), function(failure, answer)
    if asked ~= tree.asked or not tree.view.exists() then
      return
    elseif failure then
      return tree.view.mark_outdated(('%s: %s'):format(question.OUT_OF_DATE, failure.message))
    end
    tree.children[iri] = answer.classes
    draw(tree)
  end, tree.ontology)
end

function draw(tree, write)
  local rows = { { text = TITLES[tree.kind], highlight = 'Title', remark = #tree.top.classes == 0 and 'none' or nil } }
  rows[2] = tree.top.message and { text = tree.top.message, highlight = 'WarningMsg' }
  ---@param nodes owl_lsp.TreeNode[]
  ---@param above string
  ---@param depth integer
  local function add(nodes, above, depth)
    for _, node in ipairs(nodes) do
      local key = above .. ' ' .. node.iri
      table.insert(rows, row_of(node, depth, key, tree.is_open[key]))
      if node.hasChildren and tree.is_open[key] then
        ask_for_children(tree, node.iri)
        add(tree.children[node.iri] or {}, key, depth + 2)
      end
    end
  end
  add(tree.top.classes, '', 0)
  local redraw = write or tree.view.redraw
  redraw(rows)
  if tree.wanted and tree.view.select(tree.wanted) then
    tree.wanted = nil
  end
end

---@param tree owl_lsp.Tree
---@param opens boolean|nil By default it toggles. Closing what is not open closes its parent.
local function fold(tree, opens)
  local key = (pane.row() or {}).key
  if not key then
    return
  elseif opens == false and not (tree.is_open[key] and tree.children[pane.term()]) then
    key = key:match('^(.+) %S+$') or key
  end
  tree.is_open[key], tree.wanted = opens or (opens == nil and not tree.is_open[key]), key
  draw(tree)
end

---@param ontology integer
---@param kind owl_lsp.TreeKind
---@param path? string[] The nodes down to the one that is revealed.
function M.open(ontology, kind, path)
  local params = { kind = kind }
  question.ask({ buffer = ontology, method = METHOD, params = params }, function(top)
    local view = pane.open(ontology, LAYOUT)
    ---@type owl_lsp.Tree
    local tree = { ontology = ontology, kind = kind, view = view, top = top, children = {}, asked = {}, is_open = {} }
    for _, iri in ipairs(path or {}) do
      tree.is_open[tree.wanted or ''] = true
      tree.wanted = (tree.wanted or '') .. ' ' .. iri
    end
    for description, folding in pairs({
      ['Open or close this row'] = { keys = { 'o', 'za', '<Tab>' } },
      ['Open this row'] = { keys = { 'zo' }, opens = true },
      ['Close this row or its parent'] = { keys = { 'zc' }, opens = false },
    }) do
      view.map(folding.keys, description, function()
        fold(tree, folding.opens)
      end)
    end
    view.map({ 's' }, 'Switch between classes, object properties and data properties', function()
      M.open(ontology, NEXT_KIND[kind])
    end)
    draw(tree)
    return {
      view = view,
      params = params,
      show = function(answer)
        tree.top, tree.asked = answer, {}
        draw(tree, view.fill)
      end,
    }
  end)
end

---@param ontology integer
---@param term owl_lsp.Term
function M.reveal(ontology, term)
  question.ask({ buffer = ontology, method = terms.METHOD, params = { term = term.iri } }, function(page)
    if page.tree then
      M.open(ontology, page.tree.kind, page.tree.path)
    else
      M.open(ontology, 'classes')
      server.say(page.message or ('“%s” is in no hierarchy.'):format(page.name))
    end
  end)
end

return M
