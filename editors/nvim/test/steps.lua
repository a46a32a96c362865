-- What the parts of the story share.

local M = { passed = 0 }

---@param name string
---@param body function
function M.step(name, body)
  local ok, failure = pcall(body)
  if not ok then
    error(name .. ': ' .. tostring(failure), 0)
  end
  M.passed = M.passed + 1
  io.write('ok ', name, '\n')
end

---@param what string
---@param condition fun(): any
function M.wait_for(what, condition)
  assert(vim.wait(60000, function()
    return condition() and true or false
  end, 10), 'never saw ' .. what)
end

---@param text string
function M.wait_for_status(text)
  M.wait_for(text, function()
    return require('owl-lsp').status() == text
  end)
end

---@param text string
---@param part string
function M.assert_contains(text, part)
  assert(text:find(part, 1, true), ('%q is not in %q'):format(part, text))
end

---@param buffer integer
---@return string
function M.text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

---Runs a command, and gives the text of the window that it opens.
---@param command string
---@param filetype string
---@return string
function M.window_after(command, filetype)
  vim.cmd(command)
  M.wait_for('the window of ' .. command, function()
    return vim.bo.filetype == filetype
  end)
  return M.text_of(0)
end

---@param title string A pattern.
function M.choose_code_action(title)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title:find(title) ~= nil
    end,
  })
end

---@param buffer? integer
---@return vim.Diagnostic[]
function M.errors(buffer)
  return vim.diagnostic.get(buffer or 0, { severity = vim.diagnostic.severity.ERROR })
end

---@param buffer integer
---@param part string
function M.wait_for_text(buffer, part)
  M.wait_for(part, function()
    return M.text_of(buffer):find(part, 1, true)
  end)
end

---Waits until the label is drawn on the line.
---@param line integer
---@param label string
function M.wait_for_label(line, label)
  M.wait_for('the label ' .. label, function()
    vim.cmd.redraw()
    local marks = vim.api.nvim_buf_get_extmarks(0, -1, { line - 1, 0 }, { line - 1, -1 }, { details = true })
    return vim.inspect(marks):find(label, 1, true)
  end)
end

---@return string
function M.hover()
  vim.lsp.buf.hover()
  M.wait_for('the hover', function()
    return vim.b.lsp_floating_preview and vim.api.nvim_win_is_valid(vim.b.lsp_floating_preview)
  end)
  local text = M.text_of(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview))
  vim.api.nvim_win_close(vim.b.lsp_floating_preview, true)
  return text
end

---@param buffer? integer
---@return boolean
function M.is_attached(buffer)
  return #vim.lsp.get_clients({ name = 'owl_lsp', bufnr = buffer or 0, _uninitialized = true }) > 0
end

---Lets what is scheduled run.
function M.run_scheduled()
  for _ = 1, 3 do
    local has_run = false
    vim.schedule(function()
      has_run = true
    end)
    M.wait_for('a turn of the loop', function()
      return has_run
    end)
  end
end

return M
