-- A component within its project, and the views that follow edits.

local steps = require('steps')
local step, wait_for_status, wait_for_text = steps.step, steps.wait_for_status, steps.wait_for_text
local status = require('owl-lsp').status

local CONFLICT = 'SubClassOf(:Penguin :Bird)'
local root, component

step('a component is checked within its root, whose verdict its edits put aside at once', function()
  vim.cmd('edit! zoo-edit.owl')
  root = vim.api.nvim_get_current_buf()
  wait_for_status('OWL: consistent')
  vim.cmd.edit('imports/birds.ofn')
  component = vim.api.nvim_get_current_buf()
  wait_for_status('OWL: consistent in zoo-edit.owl')
  vim.fn.append(8, CONFLICT)
  assert(status() == 'OWL: checking zoo-edit.owl' and status(root) == 'OWL: checking', status(root))
  wait_for_status('OWL: incoherent (1) in zoo-edit.owl')
  assert(status(root) == 'OWL: incoherent (1)')
  assert(#steps.errors() == 1 and steps.errors()[1].lnum == 8 and #steps.errors(root) == 0)
end)

step('the first conflict may be in another file', function()
  vim.cmd.buffer(root)
  vim.cmd('OwlConflict')
  assert(vim.api.nvim_get_current_buf() == component and vim.api.nvim_get_current_line() == CONFLICT)
end)

step('the proof and its matrix follow edits, and leave the focus where it is', function()
  local window = vim.api.nvim_get_current_win()
  steps.assert_contains(steps.window_after('OwlProof', 'qf'), '[birds.ofn:9]')
  local list = vim.api.nvim_get_current_buf()
  vim.api.nvim_set_current_win(window)
  steps.window_after('OwlMatrix', 'owl_matrix')
  local matrix = vim.api.nvim_get_current_buf()
  vim.api.nvim_set_current_win(window)

  vim.fn.append(1, '')
  wait_for_text(list, '[Out of date]')
  assert(not steps.text_of(list):find('birds.ofn:'))
  wait_for_text(list, '[birds.ofn:10]')
  assert(not steps.text_of(list):find('Out of date'))

  vim.fn.setline(10, '')
  wait_for_text(list, 'The conflict is mended')
  wait_for_text(matrix, 'The conflict is mended')
  vim.fn.setline(10, CONFLICT)
  wait_for_text(list, '[birds.ofn:10]')
  steps.wait_for('the matrix', function()
    return vim.startswith(steps.text_of(matrix), vim.fn.getbufoneline(list, 1))
  end)
  assert(vim.api.nvim_get_current_win() == window)
  vim.cmd('lclose | silent only | edit!')
  wait_for_status('OWL: consistent in zoo-edit.owl')
end)

step("a query's results follow edits, and stay beside the proof of a row", function()
  vim.cmd.buffer(root)
  local window = vim.api.nvim_get_current_win()
  steps.window_after('OwlQuery ObjectSomeValuesFrom(:eats :Fish)', 'qf')
  local results, results_window = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
  vim.fn.appendbufline(root, 14, 'SubClassOf(:Bird ObjectSomeValuesFrom(:eats :ZOO_0000042))')
  wait_for_text(results, 'subclasses (2)')
  vim.fn.search('^  Bird')
  vim.cmd.normal('K')
  steps.wait_for('the proof', function()
    return vim.api.nvim_get_current_win() ~= results_window
  end)
  steps.assert_contains(steps.text_of(0), 'herring')
  steps.assert_contains(steps.text_of(vim.api.nvim_win_get_buf(results_window)), 'subclasses (2)')
  vim.api.nvim_set_current_win(window)
  vim.cmd('cclose | lclose | edit!')
end)
