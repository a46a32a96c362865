-- Ontologies in other syntaxes, which keep their own language support.

local steps = require('steps')
local step, wait_for_status = steps.step, steps.wait_for_status

step('an ontology is told by its start', function()
  local file = vim.fs.dirname(arg[0]) .. '/../../detection-cases.json'
  for syntax, heads in pairs(vim.json.decode(table.concat(vim.fn.readfile(file)))) do
    for _, head in ipairs(heads) do
      assert((require('owl-lsp.detection').other_syntax(head) or 'none') == syntax, head)
    end
  end
end)

step('RDF/XML attaches as it becomes an ontology, and keeps its formatter and completion', function()
  vim.cmd.edit('other.owl')
  local formatter, completer = vim.bo.formatexpr, vim.bo.omnifunc
  vim.fn.setline(3, {
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">',
    '<owl:Class rdf:about="urn:A"/></rdf:RDF>',
  })
  wait_for_status('OWL: consistent')
  assert(vim.bo.filetype == 'xml' and vim.bo.formatexpr == formatter and vim.bo.omnifunc == completer)
  for _, method in ipairs({ 'textDocument/formatting', 'textDocument/foldingRange' }) do
    assert(#vim.lsp.get_clients({ bufnr = 0, method = method }) == 0)
    assert(#vim.lsp.get_clients({ bufnr = vim.fn.bufnr('zoo-edit.owl'), method = method }) == 1)
  end
  vim.cmd('set filetype=xml')
  steps.run_scheduled()
  assert(steps.is_attached())
  vim.cmd('bwipeout!')
end)

step('a new .owl file gets our filetype once it is in functional syntax', function()
  vim.cmd.edit('new.owl')
  vim.fn.setline(1, 'Ontology')
  steps.run_scheduled()
  assert(vim.bo.filetype == '')
  vim.fn.setline(1, 'Ontology()')
  wait_for_status('OWL: consistent')
  assert(vim.bo.filetype == 'owl_functional')
  vim.cmd('bwipeout!')
end)

step('a setting leaves other syntaxes alone', function()
  vim.g.owl_lsp_other_syntaxes = false
  vim.cmd.edit('plants.ttl')
  steps.run_scheduled()
  assert(not steps.is_attached() and require('owl-lsp').status() == '')
  vim.g.owl_lsp_other_syntaxes = nil
  vim.cmd('bwipeout')
end)

step('an extension counts in capitals too', function()
  for name, source in pairs({ ['B.TTL'] = 'plants.ttl', ['C.OFN'] = 'zoo-edit.owl', ['D.OWL'] = 'zoo-edit.owl' }) do
    vim.fn.writefile(vim.fn.readfile(source), name)
    vim.cmd.edit(name)
    steps.wait_for(name, function()
      return require('owl-lsp').status():find('consistent')
    end)
    vim.cmd('bwipeout')
    vim.fn.delete(name)
  end
end)

step('other syntaxes attach again when the server is enabled again', function()
  vim.cmd.edit('plants.ttl')
  for _, waits in ipairs({ true, false }) do
    wait_for_status('OWL: consistent')
    local old = assert(require('owl-lsp.server').client_of(0))
    vim.lsp.enable('owl_lsp', false)
    steps.wait_for('the end of the server', function()
      return not waits or not steps.is_attached()
    end)
    vim.lsp.enable('owl_lsp')
    steps.wait_for('the new server', function()
      return (require('owl-lsp.server').client_of(0) or old).id ~= old.id
    end)
  end
  wait_for_status('OWL: consistent')
  vim.cmd('bwipeout')
end)

for _, case in ipairs({
  { file = 'plants.ttl', type = 'turtle', mistake = ':P_04 rdfs:subClassOf :P_02 .', label = 'fungus', empty = 'rose' },
  { file = 'rocks.obo', type = '', mistake = 'is_a: ROCK:0000002', label = 'sedimentary rock', empty = 'granite' },
}) do
  step(case.file .. ' has its verdict, its error, labels and hover', function()
    vim.cmd.edit(case.file)
    wait_for_status('OWL: consistent')
    assert(vim.bo.filetype == case.type and vim.bo.formatexpr == '')
    vim.fn.append('$', case.mistake)
    wait_for_status('OWL: incoherent (1)')
    assert(#steps.errors() == 1 and steps.errors()[1].lnum == vim.fn.line('$') - 1, vim.inspect(steps.errors()))
    steps.wait_for_label(vim.fn.line('$'), case.label)
    vim.cmd('OwlConflict')
    steps.assert_contains(steps.hover(), case.empty)
  end)

  step(case.file .. ' is repaired', function()
    steps.choose_code_action('mends')
    wait_for_status('OWL: consistent')
    assert(not vim.list_contains(vim.fn.getline(1, '$'), case.mistake))
    vim.cmd('bwipeout!')
  end)
end
