---The latest verdict on each buffer.
local unnamed = require('owl-lsp.unnamed')

local M = {}

---@class owl_lsp.Status
---@field uri string
---@field version integer
---@field state 'checking'|'consistent'|'incoherent'|'inconsistent'|'unknown'
---@field message string
---@field conflicts integer
---@field firstConflict? lsp.Location

---@type table<integer, { status: owl_lsp.Status, client_id: integer }>
local latest = {}

---@param buffer integer
local function announce(buffer)
  vim.api.nvim_exec_autocmds('User', { pattern = 'OwlStatus', modeline = false, data = { buffer = buffer } })
  vim.cmd.redrawstatus({ bang = true })
end

---@param status owl_lsp.Status
---@param client_id integer
function M.receive(status, client_id)
  local buffer = unnamed.buffer_of(status.uri, client_id)
  if buffer then
    latest[buffer] = { status = status, client_id = client_id }
    announce(buffer)
  end
end

---A verdict does not outlive the server that gave it.
---@param client_id integer
function M.forget(client_id)
  for buffer, entry in pairs(latest) do
    if entry.client_id == client_id then
      latest[buffer] = nil
      announce(buffer)
    end
  end
end

---@param buffer? integer The current one by default.
---@return owl_lsp.Status|nil
function M.of(buffer)
  local entry = latest[(buffer == nil or buffer == 0) and vim.api.nvim_get_current_buf() or buffer]
  return entry and entry.status
end

return M
