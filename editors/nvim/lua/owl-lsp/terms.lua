---Finds the term that a command is about.
local pane = require('owl-lsp.pane')
local places = require('owl-lsp.places')
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')
local status = require('owl-lsp.status')

local M = {}

M.METHOD = 'owl-lsp/term'

---@class owl_lsp.TermRow
---@field text string
---@field terms { iri: string, name: string }[]
---@field inferred boolean
---@field location? lsp.Location
---@field why? owl_lsp.ProofParams

---@class owl_lsp.Term
---@field iri string
---@field name string
---@field id string
---@field kinds string[]
---@field deprecated boolean
---@field location? lsp.Location
---@field sections { title: string, unlisted: integer, rows: owl_lsp.TermRow[] }[]
---@field tree? { kind: owl_lsp.TreeKind, path: string[] }
---@field message? string

---@param ontology integer
---@param name string
---@return owl_lsp.Question
local function stated(ontology, name)
  return { buffer = ontology, method = M.METHOD, params = { term = name, inferred = false } }
end

---What is stated about the term with this name, or else about the one under the cursor. `use` gets
---nothing if there is none under the cursor. An unknown name is an error for the user.
---@param ontology integer
---@param name string|nil
---@param use fun(term: owl_lsp.Term|nil)
function M.find(ontology, name, use)
  local client = server.client(ontology)
  name = name or pane.term()
  if not client then
    return
  elseif name then
    return question.ask(stated(ontology, name), function(term)
      use(term)
    end)
  elseif ontology ~= vim.api.nvim_get_current_buf() then
    return use(nil)
  end
  local window, params = vim.api.nvim_get_current_win(), vim.lsp.util.make_position_params(0, client.offset_encoding)
  client:request(M.METHOD, vim.tbl_extend('force', params, { inferred = false }), function(_, term)
    question.answer_in(window, function()
      use(term)
    end)
  end, ontology)
end

---`use` gets nothing for an empty text, and is not called if the user leaves.
---@param prompt string
---@param use fun(text: string|nil)
---@param completion? string
function M.input(prompt, use, completion)
  vim.ui.input({ prompt = prompt, completion = completion }, function(text)
    -- The next message would follow the prompt, and need a key to go on.
    vim.cmd('redraw | echo ""')
    return text and use(text:find('%S') and vim.trim(text) or nil)
  end)
end

---As `input`, for a name that <Tab> completes.
---@param prompt string
---@param use fun(name: string|nil)
function M.ask(prompt, use)
  M.input(prompt, use, "customlist,v:lua.require'owl-lsp.completion'.terms")
end

---As `find`, but the user is asked if there is none under the cursor.
---@param ontology integer
---@param name string|nil
---@param prompt string
---@param use fun(term: owl_lsp.Term)
function M.choose(ontology, name, prompt, use)
  M.find(ontology, name, function(term)
    if term then
      return use(term)
    end
    M.ask(prompt, function(typed)
      return typed and M.find(ontology, typed, use)
    end)
  end)
end

---Puts the cursor on a term that was just edited: on its block, since a declaration may stand far from that.
---@param ontology integer
---@param name string
function M.go_to(ontology, name)
  status.when_current(ontology, function()
    question.ask(stated(ontology, name), function(term, client)
      local first = term.sections[1]
      local block = first and first.title == 'Annotations' and first.rows[1].location
      if not term.location or vim.fn.mode() ~= 'n' then
        return
      end
      places.go_to(term.location, client)
      -- With the cursor on the id, the next command is about this term.
      local line = block and block.uri == term.location.uri and block.range.start.line + 1
      local column = line and vim.fn.getline(line):find(term.id, 1, true)
      if column then
        vim.fn.cursor(line, column)
        vim.cmd.normal({ 'zv', bang = true })
      end
    end)
  end)
end

return M
