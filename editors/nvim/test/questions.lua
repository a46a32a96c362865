-- Typing a question. The command line needs a main loop, so these steps drive a second Neovim.

local steps = require('steps')

local command = { vim.v.progpath, '--embed', '--headless', '--clean', '-n', '--cmd', 'set packpath=' .. vim.o.packpath }
local child = vim.fn.jobstart(vim.list_extend(command, { 'plants.ttl' }), { rpc = true })

---@param expression string In Vim script.
---@param part string
local function wait_for(expression, part)
  steps.wait_for(part, function()
    return vim.rpcrequest(child, 'nvim_eval', expression):find(part, 1, true)
  end)
end

---@param keys string
local function press(keys)
  vim.rpcrequest(child, 'nvim_input', keys)
end

local SHOWN = [[join(map(getwininfo(), 'join(getbufline(v:val.bufnr, 1, "$"), "\n")'), "\n")]]
local LINE = [['[' .. getcmdline() .. ']']]

steps.step('the command line shows an example, completions, and whether the question can be read', function()
  wait_for([[v:lua.require'owl-lsp'.status()]], 'OWL: consistent')
  press(':OwlQuery ')
  wait_for(SHOWN, "Such as 'part of' some")
  press("'flowering pl")
  wait_for(SHOWN, 'Tab: ')
  assert(not vim.rpcrequest(child, 'nvim_eval', SHOWN):find('Enter asks'))
  press('<Tab>')
  wait_for(LINE, "[OwlQuery 'flowering plant']")
  wait_for(SHOWN, 'Enter asks')
  press('<CR>')
  wait_for(SHOWN, 'subclasses (1)\n  rose')
end)

steps.step('a label with spaces completes without its quote too', function()
  press(':OwlProof rose SubClassOf flowering pl<Tab>')
  wait_for(LINE, "[OwlProof rose SubClassOf 'flowering plant']")
  press('<CR>')
  wait_for(SHOWN, ' 1. ')
end)

steps.step('an answer that comes while the user types leaves them where they are', function()
  for _, case in ipairs({
    { command = 'OwlTree rose', filetype = 'owl_tree' },
    { command = 'OwlTerm rose', filetype = 'owl_term' },
    { command = 'OwlQuery rose', filetype = 'qf' },
    { command = 'OwlMatrix rose SubClassOf rose or fungus', filetype = 'owl_matrix' },
  }) do
    vim.rpcrequest(child, 'nvim_command', [[call win_gotoid(bufwinid('plants.ttl')) | silent only]])
    press(':' .. case.command .. '<CR>Go# before')
    wait_for([[join(map(getwininfo(), 'getbufvar(v:val.bufnr, "&filetype")'))]], case.filetype)
    press(' and after<Esc>')
    wait_for([[mode() .. bufname() .. getline('.')]], 'nplants.ttl# ')
    wait_for([[getline('.')]], 'before and after')
  end
end)

vim.fn.jobstop(child)
