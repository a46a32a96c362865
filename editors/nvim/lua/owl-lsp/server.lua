---Finds the server and its clients.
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

---@return boolean is_missing
function M.warn_if_missing()
  local binary = M.configured()
  local is_missing = binary ~= nil and vim.fn.executable(binary) == 0
  if is_missing then
    vim.notify_once(('owl-lsp: %s was not found. See :checkhealth owl-lsp.'):format(binary), vim.log.levels.WARN)
  end
  return is_missing
end

---Neovim tells only from 0.11.2 on.
---@return boolean
function M.is_enabled()
  return vim.lsp.is_enabled == nil or vim.lsp.is_enabled('owl_lsp')
end

---@param variable string A global one, which Vim script turns off with 0.
---@return boolean
function M.is_on(variable)
  return vim.g[variable] ~= false and vim.g[variable] ~= 0
end

---@param message string
---@param level? integer
function M.say(message, level)
  vim.notify('owl-lsp: ' .. message, level or vim.log.levels.INFO)
end

---Neovim still lists a client that is shutting down.
---@param buffer integer
---@return vim.lsp.Client|nil
function M.client_of(buffer)
  return vim.iter(vim.lsp.get_clients({ name = 'owl_lsp', bufnr = buffer })):find(function(client)
    return not client:is_stopped()
  end)
end

---The buffer's client. If there is none, the user is told.
---@param buffer integer
---@return vim.lsp.Client|nil
function M.client(buffer)
  local client = M.client_of(buffer)
  if not client then
    M.say('the server is not attached to this buffer. See :checkhealth owl-lsp.', vim.log.levels.WARN)
  end
  return client
end

---@type table<string, true>
local intercepted = {}

---Puts `replacement` in place of a method of this one client, once.
---@param client vim.lsp.Client
---@param name string
---@param replacement fun(original: function, ...): any
function M.intercept(client, name, replacement)
  local key, method = client.id .. name, client[name]
  if intercepted[key] then
    return
  end
  intercepted[key] = true
  local function original(...)
    return method(client, ...)
  end
  client[name] = function(...)
    -- Older plugins call `client.method()`, without the client.
    return replacement(original, select(rawequal(..., client) and 2 or 1, ...))
  end
end

return M
