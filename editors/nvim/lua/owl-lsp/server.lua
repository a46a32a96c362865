---Finds the server, and sends it requests.
local M = {}

---The binary on PATH, else one that was built in the plugin's own checkout.
---@return string|nil
function M.find()
  local here = vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2))
  for _, candidate in ipairs({ 'owl-lsp', vim.fs.normalize(here .. '/../../../../target/release/owl-lsp') }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return nil
end

---The binary that the configuration names. The user may have given a function instead.
---@return string|nil
function M.configured()
  local command = vim.lsp.config.owl_lsp.cmd
  return type(command) == 'table' and command[1] or nil
end

function M.warn_if_missing()
  local binary = M.configured()
  if binary and vim.fn.executable(binary) == 0 then
    vim.notify_once(('owl-lsp: %s was not found. See :checkhealth owl-lsp.'):format(binary), vim.log.levels.WARN)
  end
end

---@param message string
---@param level? integer
function M.say(message, level)
  vim.notify('owl-lsp: ' .. message, level or vim.log.levels.INFO)
end

---The current buffer's client. If there is none, the user is told.
---@return vim.lsp.Client|nil
function M.client()
  local client = vim.lsp.get_clients({ name = 'owl_lsp', bufnr = 0 })[1]
  if not client then
    M.say('the server is not attached to this buffer. See :checkhealth owl-lsp.', vim.log.levels.WARN)
  end
  return client
end

---Calls `on_answer` later, in the window that asked. A failure is shown instead.
---@param method string
---@param params table
---@param on_answer fun(answer: table, client: vim.lsp.Client)
function M.request(method, params, on_answer)
  local client, window = M.client(), vim.api.nvim_get_current_win()
  if not client then
    return
  end
  client:request(method, params, function(failure, answer)
    if failure then
      M.say(failure.message, vim.log.levels.ERROR)
    elseif vim.api.nvim_win_is_valid(window) then
      vim.api.nvim_set_current_win(window)
      on_answer(answer, client)
    end
  end, 0)
end

return M
