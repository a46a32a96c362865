if vim.g.loaded_owl_lsp then
  return
end
vim.g.loaded_owl_lsp = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('owl-lsp needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

---@param text string
---@return string pattern For Lua and for autocommands.
local function in_any_case(text)
  return (text:gsub('%l', function(letter)
    return '[' .. letter .. letter:upper() .. ']'
  end))
end

local function filetype_of_owl_file(_, buffer)
  return require('owl-lsp.filetype').of_owl_file(buffer)
end

vim.filetype.add({
  extension = { ofn = 'owl_functional', owl = filetype_of_owl_file },
  pattern = {
    ['.*%.' .. in_any_case('ofn')] = { 'owl_functional', { priority = -1 } },
    ['.*%.' .. in_any_case('owl')] = { filetype_of_owl_file, { priority = -1 } },
  },
})

vim.lsp.enable('owl_lsp')

local group = vim.api.nvim_create_augroup('owl-lsp', {})

vim.api.nvim_create_autocmd({ 'BufReadPost', 'BufNewFile', 'BufWritePost', 'BufFilePost' }, {
  group = group,
  pattern = in_any_case('*.{ttl,turtle,nt,obo,omn,owl,owx,rdf,rdfs,xml}'),
  callback = function(event)
    require('owl-lsp.other_syntaxes').watch(event.buf)
  end,
})
-- A plugin manager may load this after the first files.
vim.cmd.doautoall({ '<nomodeline> owl-lsp BufFilePost', mods = { silent = true } })

-- An `on_attach` in the configuration would be lost under the user's own.
vim.api.nvim_create_autocmd({ 'LspAttach', 'LspDetach' }, {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if not client or client.name ~= 'owl_lsp' then
      return
    elseif event.event == 'LspAttach' then
      require('owl-lsp.unnamed').follow_naming(client, event.buf)
      require('owl-lsp.hints').attach(client, event.buf)
    else
      require('owl-lsp.status').forget(client.id, event.buf)
    end
  end,
})

---@type table<string, owl_lsp.Expected>
local questions = {}

vim.api.nvim_create_autocmd('CmdlineChanged', {
  group = group,
  pattern = ':',
  callback = function()
    if package.loaded['owl-lsp.completion'] or vim.fn.getcmdline():find('Owl') then
      require('owl-lsp.completion').on_change(questions)
    end
  end,
})

---@param name string
---@param action string A function of the module owl-lsp.
---@param nargs string|integer
---@param description string
---@param expects? owl_lsp.Expected What its argument is completed as.
local function command(name, action, nargs, description, expects)
  questions[name] = expects
  local complete = expects
    and function(word, line, cursor)
      return require('owl-lsp.completion').matches(expects, word, line:sub(1, cursor))
    end
  vim.api.nvim_create_user_command(name, function(call)
    require('owl-lsp')[action](call.args:find('%S') and vim.trim(call.args) or nil)
  end, { nargs = nargs, desc = description, complete = complete })
end

command('OwlProof', 'proof', '?', 'List the proof under the cursor, or that of the given axiom', 'axiom')
command('OwlMatrix', 'matrix', '?', 'Show the matrix of the proof under the cursor, or of the given axiom', 'axiom')
command('OwlQuery', 'query', 1, 'List the classes and individuals related to a class expression', 'expression')
command('OwlConflict', 'go_to_conflict', 0, 'Go to the first conflict')
command('OwlNewTerm', 'new_term', '?', 'Add a term with the given label')
command('OwlObsolete', 'obsolete', '?', 'Obsolete the term under the cursor, with the given replacement', 'term')
command('OwlMerge', 'merge', '?', 'Merge the term under the cursor into the given one', 'term')
command('OwlTerm', 'term', '?', 'Show the page of the term under the cursor, or of the given one', 'term')
command('OwlTree', 'tree', '?', 'Show the inferred hierarchy, at the term under the cursor or the given one', 'term')
command('OwlReview', 'review', '?', 'Review the changes since HEAD, or since the given revision')
