-- Labels in a file that is too large for the server to label at once.

local steps = require('steps')

local PADDING = ('# ' .. ('.'):rep(1000) .. '\n'):rep(1700)

steps.step('labels are drawn wherever the windows are, in a file over 3 MiB', function()
  local text = table.concat({
    'Prefix(:=<urn:large#>)\nOntology(\nSubClassOf(:A :L_01)\n',
    'SubClassOf(:B :L_02)\n',
    [[SubClassOf(:C :L_03)
      AnnotationAssertion(rdfs:label :L_01 "first")
      AnnotationAssertion(rdfs:label :L_02 "middle")
      AnnotationAssertion(rdfs:label :L_03 "last"))]],
  }, PADDING)
  assert(#text > 3 * 2 ^ 20)
  vim.fn.writefile(vim.split(text, '\n'), 'large.ofn')
  vim.cmd('edit large.ofn | setlocal nowrap syntax=')
  steps.wait_for_label(3, 'first')
  local middle = vim.fn.search('(:B ')
  steps.wait_for_label(middle, 'middle')
  vim.cmd.split()
  steps.wait_for_label(vim.fn.search('(:C '), 'last')
  local labels = vim.tbl_map(function(hint)
    return hint.inlay_hint.label
  end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
  assert(vim.deep_equal(labels, { 'middle', 'last' }), vim.inspect(labels))

  vim.lsp.inlay_hint.enable(false, { bufnr = 0 })
  vim.cmd('normal! gg')
  vim.cmd.redraw()
  steps.run_scheduled()
  assert(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }))
  vim.lsp.inlay_hint.enable(true, { bufnr = 0 })
  steps.wait_for_label(3, 'first')
  vim.cmd('silent only | bwipeout')
end)
