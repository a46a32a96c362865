---Completes an axiom, a class expression or a term on the command line, and says what is wrong with it.
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')
local suggestions = require('owl-lsp.suggestions')

local M = {}

local METHOD = 'owl-lsp/complete'
local PATIENCE_MS = 2000
---A mapping that types a whole command is done by then.
local DELAY_MS = 30

---@alias owl_lsp.Expected 'axiom'|'expression'|'term'

---@class owl_lsp.Completions
---@field typed string The end of the text, which an item's `insert` replaces.
---@field items { label: string, insert: string, detail?: string }[]
---@field problem? string

local HINTS = {
  axiom = 'Such as Penguin SubClassOf eats some Fish, or in functional syntax',
  expression = "Such as 'part of' some cell, or in functional syntax",
  term = 'A label, a synonym or an id',
}

---Neovim lets a match replace only the last word. Where one must change earlier words too, as
---`'part of'` does in `part o`, this leads from the line that Neovim makes to the one that is meant.
---@type table<string, string>
local meant = {}
local is_only_match = false

---@param line string
---@return string|nil command
---@return string|nil argument
local function split(line)
  return line:match('^[%l%s:!]*(Owl%a*)%s+(.*)')
end

---@param text string
---@param expects owl_lsp.Expected
---@return table
local function params_for(text, expects)
  if expects == 'term' then
    -- The quote mark makes several words one name.
    text, expects = text:find("^[^'].*%s") and "'" .. text or text, 'expression'
  end
  return question.in_buffer(question.ontology(), { text = text, expects = expects })
end

---A term is the whole text. It is no keyword, and may be a property, which is no expression.
---@param found owl_lsp.Completions
---@param text string
---@param expects owl_lsp.Expected
---@return owl_lsp.Completions
local function narrowed(found, text, expects)
  if expects ~= 'term' then
    return found
  end
  local items = vim.tbl_filter(function(item)
    return item.detail ~= nil
  end, found.items)
  return { typed = text, items = items }
end

---@param text string
---@param expects owl_lsp.Expected
---@return owl_lsp.Completions
local function completions(text, expects)
  local ontology = question.ontology()
  local client = server.client_of(ontology)
  local response = client and client:request_sync(METHOD, params_for(text, expects), PATIENCE_MS, ontology)
  return narrowed(response and response.result or { typed = '', items = {} }, text, expects)
end

---The matches for a prompt that asks for a term.
---@param text string
---@return string[]
function M.terms(text)
  return vim.tbl_map(function(item)
    return item.insert
  end, completions(text, 'term').items)
end

---The matches for a command's `complete` function.
---@param expects owl_lsp.Expected
---@param word string
---@param line string Up to the cursor.
---@return string[]
function M.matches(expects, word, line)
  local found = completions(line:match('Owl%a*%s+(.*)') or '', expects)
  local kept, before = line:sub(1, #line - #word), line:sub(1, #line - #found.typed)
  meant, is_only_match = {}, #found.items == 1
  return vim.tbl_map(function(item)
    local completed = before .. item.insert
    local match = vim.startswith(completed, kept) and completed:sub(#kept + 1) or item.insert
    meant[kept .. match] = completed
    return match
  end, found.items)
end

---Puts in the line that a match meant. While the user may still Tab to the next, that must wait.
---@param is_final boolean
local function settle(is_final)
  local line, cursor = vim.fn.getcmdline(), vim.fn.getcmdpos() - 1
  local head, made = line:sub(1, cursor), nil
  for candidate in pairs(meant) do
    if vim.startswith(head, candidate) and #candidate > #(made or '') then
      made = candidate
    end
  end
  if made and (is_final or is_only_match or made ~= head) then
    local completed = meant[made]
    meant = {}
    if completed ~= made then
      vim.fn.setcmdline(completed .. line:sub(#made + 1), cursor + #completed - #made + 1)
    end
  end
end

---@param line string
---@param text string
---@param expects owl_lsp.Expected
local function suggest(line, text, expects)
  local ontology = question.ontology()
  local client = server.client_of(ontology)
  ---@return boolean
  local function is_still_typed()
    return vim.fn.getcmdtype() == ':' and vim.fn.getcmdline() == line
  end
  if not client or not is_still_typed() then
    return
  elseif text == '' then
    return suggestions.show({ { HINTS[expects], 'Comment' } })
  elseif vim.fn.wildmenumode() == 1 then
    return suggestions.hide()
  end
  client:request(METHOD, params_for(text, expects), function(_, found)
    if found and is_still_typed() then
      local lines = suggestions.lines_for(narrowed(found, text, expects))
      if expects == 'term' then
        lines[#lines] = { HINTS.term, 'Comment' }
      end
      suggestions.show(lines)
    end
  end, ontology)
end

---To be called when the command line changes.
---@param commands table<string, owl_lsp.Expected> What the commands that take a question expect.
function M.on_change(commands)
  settle(false)
  local line = vim.fn.getcmdline()
  local command, text = split(line)
  local expects = command and commands[vim.fn.fullcommand(command)]
  vim.defer_fn(function()
    if expects and text then
      suggest(line, text, expects)
    else
      suggestions.hide()
    end
  end, DELAY_MS)
end

vim.api.nvim_create_autocmd({ 'CmdlineLeave', 'CmdwinEnter' }, {
  group = vim.api.nvim_create_augroup('owl-lsp.completion', {}),
  pattern = ':',
  callback = function()
    settle(true)
    meant = {}
    suggestions.hide()
  end,
})

return M
