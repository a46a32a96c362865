---The latest verdict on each buffer, and whether edits in its project have overtaken it.
local server = require('owl-lsp.server')
local unnamed = require('owl-lsp.unnamed')

local M = {}

---A verdict is held back until typing pauses this long, so that it does not flash between keys.
local TYPING_PAUSE_MS = 350

---@class owl_lsp.Status
---@field uri string
---@field version integer
---@field state 'checking'|'consistent'|'incoherent'|'inconsistent'|'unknown'
---@field message string
---@field conflicts integer
---@field root? string The file within whose imports this one is checked.
---@field firstConflict? lsp.Location

---@class owl_lsp.StatusEntry
---@field status owl_lsp.Status
---@field client_id integer
---@field project string The same for all the buffers that share a reasoner.
---@field changed_at integer
---@field is_reloaded? boolean A reload keeps the buffer's version.

---@type table<integer, owl_lsp.StatusEntry>
local latest = {}
---@type table<string, uv.uv_timer_t>
local typing_in = {}
---@type table<integer, true>
local watched = {}
local clock = 0

---@param project string|nil
---@return integer[]
function M.buffers_of(project)
  return vim.tbl_filter(function(buffer)
    return latest[buffer].project == project
  end, vim.tbl_keys(latest))
end

---@param buffers integer[]
local function announce(buffers)
  for _, buffer in ipairs(buffers) do
    vim.api.nvim_exec_autocmds('User', { pattern = 'OwlStatus', modeline = false, data = { buffer = buffer } })
  end
  vim.cmd.redrawstatus({ bang = true })
end

---@param buffer integer
local function note_edit(buffer)
  local project = M.project_of(buffer)
  if not project then
    return
  end
  clock = clock + 1
  for _, member in ipairs(M.buffers_of(project)) do
    latest[member].changed_at = clock
  end
  if not typing_in[project] then
    typing_in[project] = assert(vim.uv.new_timer())
    vim.schedule(function()
      announce(M.buffers_of(project))
    end)
  end
  vim.uv.update_time()
  typing_in[project]:start(TYPING_PAUSE_MS, 0, function()
    typing_in[project]:close()
    typing_in[project] = nil
    vim.schedule(function()
      announce(M.buffers_of(project))
    end)
  end)
end

---@param buffer integer
local function watch(buffer)
  watched[buffer] = watched[buffer]
    or vim.api.nvim_buf_attach(buffer, false, {
      on_lines = function()
        note_edit(buffer)
      end,
      on_reload = function()
        if latest[buffer] then
          latest[buffer].is_reloaded = true
          note_edit(buffer)
        end
      end,
      on_detach = function()
        watched[buffer] = nil
      end,
    })
    or nil
end

---@param status owl_lsp.Status
---@param client_id integer
function M.receive(status, client_id)
  local buffer = unnamed.buffer_of(status.uri, client_id)
  if not buffer or not vim.lsp.buf_is_attached(buffer, client_id) then
    return
  end
  local old, project = latest[buffer], ('%d %s'):format(client_id, status.root or status.uri)
  local entry = { status = status, client_id = client_id, project = project, changed_at = old and old.changed_at }
  -- A check that begins with no edit here shows that a file changed on disk.
  if not old or old.project ~= project or (status.state == 'checking' and old.status.state ~= 'checking') then
    clock = clock + 1
    entry.changed_at = clock
  end
  latest[buffer] = entry
  watch(buffer)
  announce(M.buffers_of(project))
end

---A verdict does not outlive the attachment of the server that gave it.
---@param client_id integer
---@param only_buffer? integer
function M.forget(client_id, only_buffer)
  for buffer, entry in pairs(latest) do
    if entry.client_id == client_id and buffer == (only_buffer or buffer) then
      latest[buffer] = nil
      vim.schedule(function()
        announce({ buffer, unpack(M.buffers_of(entry.project)) })
      end)
    end
  end
end

---The last status that came, of whatever version.
---@param buffer? integer The current one by default.
---@return owl_lsp.Status|nil
function M.of(buffer)
  local entry = latest[(buffer == nil or buffer == 0) and vim.api.nvim_get_current_buf() or buffer]
  return entry and entry.status
end

---The status, unless it may be that of an older text of any file in the project.
---@param buffer integer
---@return owl_lsp.Status|nil
function M.current(buffer)
  local entry = latest[buffer]
  if not entry or typing_in[entry.project] then
    return nil
  end
  local lags = vim.iter(M.buffers_of(entry.project)):any(function(member)
    return latest[member].is_reloaded or latest[member].status.version ~= vim.lsp.util.buf_versions[member]
  end)
  return not lags and entry.status or nil
end

---Calls `action` once the server has read the last edit, which may be before its check ends.
---@param buffer integer
---@param action function
function M.when_current(buffer, action)
  if M.current(buffer) or not latest[buffer] then
    return action()
  end
  vim.api.nvim_create_autocmd('User', {
    pattern = 'OwlStatus',
    once = true,
    callback = vim.schedule_wrap(function()
      M.when_current(buffer, action)
    end),
  })
end

---Whether the user checks on saving, and the project has changes that no verdict covers.
---@param buffer integer
---@return boolean
function M.awaits_save(buffer)
  local client, verdict = server.client_of(buffer), M.current(buffer)
  if not client or vim.tbl_get(client.settings, 'owl-lsp', 'check') ~= 'save' then
    return false
  end
  return (not verdict or verdict.state == 'unknown')
    and vim.iter(M.buffers_of(M.project_of(buffer))):any(function(member)
      return vim.bo[member].modified
    end)
end

---@param buffer integer
---@return string|nil
function M.project_of(buffer)
  return latest[buffer] and latest[buffer].project
end

---Counts the changes to all projects.
---@return integer
function M.clock()
  return clock
end

---@param buffer integer
---@param time integer Of `clock`.
---@return boolean
function M.has_changed_since(buffer, time)
  return not latest[buffer] or latest[buffer].changed_at > time
end

---@param buffer integer
---@return string
function M.text(buffer)
  local last, verdict = M.of(buffer), M.current(buffer)
  if not last then
    return ''
  end
  local is_in_another_file = last.root ~= last.uri and vim.startswith(last.root or '', 'file:')
  local root = is_in_another_file and ' ' .. vim.fs.basename(vim.uri_to_fname(last.root)) or ''
  if M.awaits_save(buffer) then
    return 'OWL: save to check' .. root
  elseif not verdict or verdict.state == 'checking' then
    return 'OWL: checking' .. root
  end
  local count = verdict.conflicts > 0 and (' (%d)'):format(verdict.conflicts) or ''
  return 'OWL: ' .. verdict.state .. count .. (root ~= '' and ' in' .. root or '')
end

return M
