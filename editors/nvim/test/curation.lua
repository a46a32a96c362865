-- A curator's day: add, obsolete and merge terms, look at them, and review the change.

local steps = require('steps')
local step, wait_for, wait_for_text = steps.step, steps.wait_for, steps.wait_for_text
local assert_contains, text_of, window_after = steps.assert_contains, steps.text_of, steps.window_after

local answers, prompts, questions, messages, agrees = {}, {}, {}, {}, true
local notify = vim.notify
vim.ui.input = function(options, confirm)
  table.insert(prompts, options.prompt)
  confirm(table.remove(answers, 1))
end
vim.fn.confirm = function(message)
  table.insert(questions, message)
  return agrees and 1 or 2
end
vim.notify = function(message)
  table.insert(messages, message)
end

---@param file string
---@param pattern string Where the cursor goes.
---@return integer buffer
local function edit(file, pattern)
  vim.cmd('silent only | hide buffer ' .. vim.fn.bufadd(file))
  wait_for('the verdict', function()
    return vim.startswith(require('owl-lsp').status(), 'OWL: consistent')
  end)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
  return vim.api.nvim_get_current_buf()
end

---@param part string
local function wait_for_line(part)
  wait_for('the cursor on ' .. part, function()
    return vim.api.nvim_get_current_line():find(part, 1, true)
  end)
end

---@param pattern string
---@param keys string
local function press_on(pattern, keys)
  wait_for(pattern, function()
    return vim.fn.search(pattern, 'cw') > 0
  end)
  vim.cmd.normal(vim.keycode(keys))
end

for _, command in ipairs({ 'init --quiet', 'add .', 'commit --quiet --message start' }) do
  local git = 'git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false ' .. command
  assert(vim.system(vim.split(git, ' ')):wait().code == 0, git)
end

step('a new term in OBO goes under the class at the cursor, and is undone and redone in one step', function()
  local buffer = edit('rocks.obo', 'ROCK:0000001')
  local before = text_of(buffer)
  answers = { 'basalt', '', 'A dark rock.' }
  vim.cmd('OwlNewTerm')
  wait_for_text(buffer, 'id: ROCK:0000004\nname: basalt\ndef: "A dark rock."')
  wait_for_line('id: ROCK:0000004')
  assert_contains(prompts[2], 'igneous rock')
  local after = text_of(buffer)
  assert_contains(after:match('basalt.*'), 'is_a: ROCK:0000001')
  vim.cmd('silent undo')
  assert(text_of(buffer) == before)
  vim.cmd('silent redo')
  assert(text_of(buffer) == after)
end)

step("a completion's command adds its class without a prompt", function()
  local buffer = edit('rocks.obo', 'granite')
  local argument = { label = 'flint', iri = 'http://purl.obolibrary.org/obo/ROCK_9' }
  prompts = {}
  local client = assert(require('owl-lsp.server').client_of(buffer))
  client:exec_cmd({ title = '', command = 'owl-lsp.newTerm', arguments = { argument } }, { bufnr = buffer })
  wait_for_text(buffer, 'id: ROCK:9\nname: flint')
  assert(#prompts == 0)
end)

step('a code action merges two terms in Turtle, into one that is completed', function()
  local buffer = edit('plants.ttl', ':P_04')
  answers = require('owl-lsp.completion').terms('flowering pl')
  assert(answers[1] == "'flowering plant'", vim.inspect(answers))
  steps.choose_code_action('^Merge')
  wait_for_text(buffer, 'obsolete rose')
  wait_for_line('flowering plant')
end)

step("a term's page leads to other pages and back, to proofs and to the source, and follows edits", function()
  local zoo = edit('zoo-edit.owl', ':Penguin')
  assert_contains(window_after('OwlTerm', 'owl_term'), 'Penguin SubClassOf eats some Fish')
  wait_for_text(0, 'Fisher  inferred')
  press_on([[some \zsFish]], 'p')
  wait_for_text(0, 'Children\n  herring')
  vim.cmd.normal(vim.keycode('<BS>'))
  wait_for_text(0, 'Fisher  inferred')
  local page = vim.api.nvim_get_current_win()
  press_on('Fisher  inferred', 'K')
  wait_for_text(0, 'every Penguin is a Fisher')
  vim.cmd('cclose')
  vim.api.nvim_set_current_win(page)
  press_on('not Flier', '<CR>')
  wait_for_line('SubClassOf(:Penguin ObjectComplementOf(:Flier))')
  vim.fn.append('.', 'AnnotationAssertion(rdfs:comment :Penguin "100% <b>wet</b>")')
  wait_for_text(vim.api.nvim_win_get_buf(page), '100% <b>wet</b>')
  assert(vim.api.nvim_get_current_buf() == zoo)
  vim.cmd('silent edit!')
end)

step('the tree reveals a class and a property, and folds', function()
  edit('zoo-edit.owl', ':Penguin')
  window_after('OwlTree', 'owl_tree')
  wait_for_line('Penguin  inferred')
  vim.cmd.normal('zc')
  assert(vim.api.nvim_get_current_line() == '▸ Fisher' and not text_of(0):find('Penguin'), text_of(0))
  press_on('Fish$', 'o')
  press_on('herring', '<CR>')
  assert(vim.fn.expand('%:t') == 'birds.ofn')
  edit('zoo-edit.owl', ':eats')
  assert_contains(window_after('OwlTree', 'owl_tree'), 'Object properties')
  wait_for_line('eats')
  vim.cmd.normal('q')
end)

step('obsoleting shows what is lost, can be refused, and names the other files that it changes', function()
  local prefix = 'Prefix(:=<http://example.org/farm#>) Ontology('
  vim.fn.mkdir('components')
  vim.fn.writefile({ prefix, 'Import(<components/hens.ofn>)', 'SubClassOf(:Bantam :Hen)', ')' }, 'farm-edit.ofn')
  local hen = 'Declaration(Class(:Hen)) AnnotationAssertion(rdfs:label :Hen "hen")'
  vim.fn.writefile({ prefix, hen, ')' }, 'components/hens.ofn')
  local farm = edit('farm-edit.ofn', ':Hen')
  answers, questions, agrees = { '' }, {}, false
  vim.cmd('OwlObsolete')
  wait_for('the question', function()
    return questions[1]
  end)
  agrees = true
  assert_contains(questions[1], 'Bantam')
  steps.run_scheduled()
  assert(not vim.bo[farm].modified)
  answers = { '' }
  vim.cmd('OwlObsolete')
  wait_for('the term', function()
    return vim.fn.expand('%:t') == 'hens.ofn'
  end)
  assert_contains(text_of(0), 'owl:deprecated :Hen')
  assert_contains(table.concat(messages), 'u undoes in each): components/hens.ofn')
  assert(not text_of(farm):find('Bantam'))
  vim.cmd('silent undo')
  assert(not vim.bo.modified)
  vim.cmd('buffer ' .. farm .. ' | silent undo')
  assert(not vim.bo.modified)
end)

step('the review shows what is lost and why, and stays beside the proof', function()
  local zoo = edit('zoo-edit.owl', ':Penguin')
  answers = { '' }
  steps.choose_code_action('^Obsolete')
  wait_for_text(zoo, 'owl:deprecated :Penguin')
  wait_for_line('AnnotationAssertion')
  assert_contains(window_after('OwlReview', 'owl_review'), '- Penguin SubClassOf eats some Fish')
  local review = vim.api.nvim_get_current_buf()
  press_on('^  Penguin SubClassOf Fisher', 'K')
  wait_for_text(0, 'every Penguin is a Fisher')
  assert_contains(text_of(review), 'cause: ')
  vim.cmd('cclose')
  vim.api.nvim_buf_call(zoo, function()
    vim.cmd('silent undo')
  end)
  wait_for('an empty review', function()
    return not text_of(review):find('Penguin')
  end)
  vim.cmd('bwipeout ' .. review)
end)

step('a command takes a trailing space, and in a pane it is about the ontology', function()
  local zoo = edit('zoo-edit.owl', ':Penguin')
  vim.fn.append(vim.fn.search('^)') - 1, 'SubClassOf(:Penguin owl:Nothing)')
  assert_contains(window_after('OwlReview HEAD ', 'owl_review'), 'Classes emptied')
  wait_for('the conflict', function()
    return #steps.errors(zoo) > 0
  end)
  vim.cmd('OwlConflict')
  assert(vim.api.nvim_get_current_buf() == zoo)
  wait_for_line('owl:Nothing')
  vim.cmd('silent undo | silent only')
end)

vim.notify = notify
