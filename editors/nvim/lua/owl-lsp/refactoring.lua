---Adds, obsoletes and merges terms. The server makes the edits.
local question = require('owl-lsp.question')
local server = require('owl-lsp.server')
local terms = require('owl-lsp.terms')

local M = {}

---@class owl_lsp.Retirement
---@field title string
---@field applied boolean
---@field breaks string[]
---@field lost string[]
---@field warnings string[]

---The title of the change that the user has just confirmed.
---@type string|nil
local confirmed

---The server reports a change in the words that the user has just read, and Neovim would wait for a key.
---@param failure lsp.ResponseError|nil
---@param params lsp.ShowMessageParams
---@param context lsp.HandlerContext
function M.on_message(failure, params, context)
  if confirmed and params.message:find('Done: ' .. confirmed, 1, true) then
    confirmed = nil
  else
    vim.lsp.handlers['window/showMessage'](failure, params, context)
  end
end

---@param ontology integer
---@param command string
---@param argument table Without `textDocument`.
---@param use fun(result: table)
local function execute(ontology, command, argument, use)
  if vim.api.nvim_buf_get_name(ontology) == '' then
    return server.say('save this buffer first: Neovim edits only buffers with a name.', vim.log.levels.WARN)
  end
  local client = server.client(ontology)
  local params = { command = command, arguments = { question.in_buffer(ontology, argument) } }
  return client
    and client:request('workspace/executeCommand', params, function(failure, result)
      if failure then
        server.say(failure.message, vim.log.levels.ERROR)
      else
        use(result)
      end
    end, ontology)
end

---@param trial owl_lsp.Retirement
---@return boolean
local function confirm(trial)
  local lines = {}
  local groups = { { 'This breaks:', trial.breaks }, { 'This is lost:', trial.lost }, { 'Warnings:', trial.warnings } }
  for _, group in ipairs(groups) do
    lines[#lines + 1] = #group[2] > 0 and group[1] or nil
    for _, line in ipairs(group[2]) do
      table.insert(lines, '  ' .. line)
    end
  end
  lines[1] = lines[1] or 'Nothing breaks, and nothing else is lost.'
  table.insert(lines, trial.title:gsub('^%l', string.upper) .. '?')
  return vim.fn.confirm(table.concat(lines, '\n'), '&Yes\n&No', #trial.breaks > 0 and 2 or 1) == 1
end

---Applies it only if the user accepts what a dry run shows.
---@param ontology integer
---@param command string
---@param argument table
---@param destination string The term that the cursor then goes to.
local function try_and_apply(ontology, command, argument, destination)
  execute(ontology, command, vim.tbl_extend('force', argument, { dryRun = true }), function(trial)
    if confirm(trial) then
      confirmed = trial.title
      execute(ontology, command, vim.tbl_extend('force', argument, { force = #trial.breaks > 0 }), function(result)
        return result.applied and terms.go_to(ontology, destination)
      end)
    end
  end)
end

---@param ontology integer
---@param label string
---@param preset owl_lsp.Term|nil
local function add(ontology, label, preset)
  local prompt = preset and ('Parent (Enter: %s, -: none): '):format(preset.name) or 'Parent (Enter: none): '
  terms.ask(prompt, function(typed)
    ---@param parent owl_lsp.Term|nil
    local function with_parent(parent)
      terms.input('Definition (Enter: none): ', function(definition)
        local argument = { label = label, parent = parent and parent.iri, definition = definition }
        execute(ontology, 'owl-lsp.newTerm', argument, function(added)
          terms.go_to(ontology, added.iri)
        end)
      end)
    end
    if typed and typed ~= '-' then
      terms.find(ontology, typed, with_parent)
    else
      with_parent(not typed and preset or nil)
    end
  end)
end

---@param ontology integer
---@param label string|nil
---@param parent string|nil By default the class under the cursor is offered.
function M.new_term(ontology, label, parent)
  terms.find(ontology, parent, function(near)
    local preset = near and vim.list_contains(near.kinds, 'class') and not near.deprecated and near or nil
    if label then
      return add(ontology, label, preset)
    end
    terms.input('Label: ', function(typed)
      return typed and add(ontology, typed, preset)
    end)
  end)
end

---Runs the server's `owl-lsp.newTerm`. That of a completion has all it needs, and leaves the cursor alone.
---@param ontology integer
---@param argument { label?: string, parent?: string }
function M.on_new_term(ontology, argument)
  if argument.label then
    execute(ontology, 'owl-lsp.newTerm', argument, function() end)
  else
    M.new_term(ontology, nil, argument.parent)
  end
end

---@param ontology integer
---@param name string|nil
---@param replacement string|nil
function M.obsolete(ontology, name, replacement)
  terms.choose(ontology, name, 'Obsolete which term? ', function(term)
    ---@param successor string|nil
    local function run(successor)
      try_and_apply(ontology, 'owl-lsp.obsoleteTerm', { term = term.iri, replacement = successor }, term.iri)
    end
    if replacement then
      return run(replacement)
    end
    terms.ask(('What replaces “%s”? (Enter: nothing) '):format(term.name), run)
  end)
end

---@param ontology integer
---@param name string|nil
---@param target string|nil
function M.merge(ontology, name, target)
  terms.choose(ontology, name, 'Merge which term? ', function(term)
    ---@param into string|nil
    local function run(into)
      return into and try_and_apply(ontology, 'owl-lsp.mergeTerms', { source = term.iri, target = into }, into)
    end
    if target then
      return run(target)
    end
    terms.ask(('Merge “%s” into: '):format(term.name), run)
  end)
end

return M
