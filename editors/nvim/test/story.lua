-- The main story in a real Neovim, in a copy of editors/test-project. .ci/editors runs it.

package.path = vim.fs.dirname(arg[0]) .. '/?.lua;' .. package.path
local steps = require('steps')
local step, wait_for, wait_for_status = steps.step, steps.wait_for, steps.wait_for_status
local assert_contains, text_of, errors = steps.assert_contains, steps.text_of, steps.errors
local window_after, choose_code_action = steps.window_after, steps.choose_code_action

local function type_conflict()
  vim.cmd.normal({ 'GO' .. 'SubClassOf(:Penguin :Bird)', bang = true })
  wait_for_status('OWL: incoherent (1)')
end

vim.ui.select = function(items, _, choose)
  choose(items[1], 1)
end

step('XML that is no ontology is left alone', function()
  for _, file in ipairs({ 'pom.xml', 'catalog-v001.xml', 'other.owl' }) do
    vim.cmd.edit(file)
    steps.run_scheduled()
    assert(vim.bo.filetype == 'xml' and not steps.is_attached(), file)
  end
end)

step('a .owl file is told by its content', function()
  vim.cmd.edit('other.owl')
  assert(vim.bo.filetype ~= 'owl_functional')
  vim.cmd.edit('zoo-edit.owl')
  assert(vim.bo.filetype == 'owl_functional')
  assert(vim.bo.commentstring == '# %s')
end)

step('the syntax is highlighted', function()
  local function group(line, column)
    return vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name')
  end
  local found = { group(1, 5), group(2, 1), group(2, 33), group(7, 1), group(7, 13), group(7, 21), group(12, 27) }
  local expected = { 'owlComment', 'owlFrame', 'owlIri', 'owlAxiom', 'owlEntity', 'owlName', 'owlConstructor' }
  assert(vim.deep_equal(found, expected), vim.inspect(found))
end)

step('the server starts with no setup', function()
  wait_for_status('OWL: consistent')
end)

step('an opaque id has its label beside it', function()
  wait_for('the hint', function()
    return vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 })):find('herring')
  end)
end)

step('a typed conflict is one error', function()
  type_conflict()
  assert(#errors() == 1, vim.inspect(errors()))
  assert_contains(errors()[1].message, 'nothing can be a Penguin')
  vim.fn.cursor(1, 1)
  vim.cmd('OwlConflict')
  assert_contains(vim.api.nvim_get_current_line(), 'SubClassOf(:Penguin :Bird)')
end)

step('a step of the proof leads into the import', function()
  local list = window_after('OwlProof', 'qf')
  assert_contains(list, '1. a Penguin is a Bird  [zoo-edit.owl:16]')
  assert(vim.fn.search('so it is a Flier') > 0, list)
  vim.cmd.normal({ vim.keycode('<CR>') })
  assert(vim.fn.expand('%:t') == 'birds.ofn')
  assert(vim.fn.expand('<cword>') == ':Flier')
  vim.cmd('lclose | buffer zoo-edit.owl | OwlConflict')
end)

step('the matrix is shown as text', function()
  local matrix = window_after('OwlMatrix', 'owl_matrix')
  assert_contains(matrix, '¬Flier(x)³')
  assert_contains(matrix, '¬Flier(x) ⌢ Flier(x)')
  vim.cmd.normal('q')
end)

step('hover shows the clauses', function()
  vim.cmd.normal({ '0', bang = true })
  assert_contains(steps.hover(), '{Penguin(x), ¬Bird(x)}')
end)

step('undo and save give the verdict', function()
  vim.cmd('silent undo | silent write')
  wait_for_status('OWL: consistent')
  assert(#errors() == 0)
end)

step('the hierarchy has an inferred parent', function()
  vim.fn.cursor(9, 21)
  vim.lsp.buf.typehierarchy('supertypes')
  wait_for('the supertypes', function()
    return #vim.fn.getqflist() > 0
  end)
  assert_contains(vim.fn.getqflist()[1].text, 'Fisher')
  vim.cmd('cclose')
end)

step('an inference has its why', function()
  assert_contains(window_after('OwlProof SubClassOf(:Penguin :Fisher)', 'qf'), 'so it is a Fisher')
  vim.cmd('lclose')
end)

step('a query lists subclasses', function()
  local list = window_after('OwlQuery ObjectSomeValuesFrom(:eats :Fish)', 'qf')
  assert_contains(list, 'subclasses (1)\n  Penguin')
  vim.cmd('lclose')
end)

step('code actions show the proof and mend the conflict', function()
  type_conflict()
  vim.cmd('OwlConflict')
  choose_code_action('[Pp]roof')
  wait_for('the proof', function()
    return vim.bo.filetype == 'qf'
  end)
  vim.cmd('lclose')
  choose_code_action('^Comment out')
  wait_for_status('OWL: consistent')
  assert_contains(text_of(0), '# SubClassOf(:Penguin')
end)

step('each buffer without a name has its own diagnostics, verdict and proof', function()
  local named = vim.api.nvim_get_current_buf()
  ---@param axiom string
  local function new_ontology(axiom)
    vim.cmd('hide enew')
    vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'Ontology(', axiom, ')' })
    vim.bo.filetype = 'owl_functional'
    return vim.api.nvim_get_current_buf()
  end
  local first = new_ontology('Declaration(Class(<urn:é>))')
  wait_for_status('OWL: consistent')
  assert(#vim.lsp.get_clients({ name = 'owl_lsp' }) == 1)
  local second = new_ontology('ClassAssertion(owl:Nothing <urn:a>)')
  wait_for_status('OWL: inconsistent (1)')

  vim.cmd('hide buffer ' .. first)
  vim.api.nvim_buf_set_text(0, 1, -1, 1, -1, { ' SubClassOf(<urn:é> owl:Nothing)' })
  wait_for_status('OWL: incoherent (1)')
  local column = #'Declaration(Class(<urn:é>)) '
  assert(#errors() == 1 and errors()[1].col == column, vim.inspect(errors()))
  assert(require('owl-lsp').status(second) == 'OWL: inconsistent (1)')
  vim.cmd('OwlConflict')
  assert(vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 2, column }))
  window_after('OwlProof', 'qf')
  assert(not vim.bo.modeline and vim.fn.getloclist(0)[2].bufnr == first)
  vim.cmd('lclose')

  vim.cmd('silent write named.ofn')
  vim.api.nvim_buf_set_lines(0, 1, 2, false, {})
  wait_for_status('OWL: consistent')
  assert(#errors() == 0)
  vim.cmd(('hide buffer %d | silent bwipeout! %d %d'):format(named, first, second))
end)

require('project')
require('labels')
require('other_syntaxes')
require('questions')
require('curation')

step('help and health', function()
  vim.cmd('help :OwlProof')
  assert(vim.fn.expand('%:t') == 'owl-lsp.txt')
  local health = window_after('silent checkhealth owl-lsp', 'checkhealth')
  assert_contains(health, 'OK owl-lsp ')
  assert(not health:find('ERROR'), health)
end)

io.write(('neovim: %d passed, 0 failed\n'):format(steps.passed))
