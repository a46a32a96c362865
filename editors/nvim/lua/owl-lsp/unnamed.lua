---Neovim sends every buffer without a name as `file://`, and reads that back as the folder `/`.
---So a client serves at most one such buffer, and its answers are led there from here.
local M = {}

local URI = 'file://'

---@param buffer integer
---@return boolean
local function is_unnamed(buffer)
  return vim.api.nvim_buf_is_valid(buffer) and vim.api.nvim_buf_get_name(buffer) == ''
end

---@param client vim.lsp.Client|nil
---@return integer|nil
local function served_by(client)
  return vim.iter(vim.tbl_keys(client and client.attached_buffers or {})):find(is_unnamed)
end

---Whether `client` can also serve the current buffer.
---@param client vim.lsp.Client
---@param config vim.lsp.ClientConfig
---@return boolean
function M.can_reuse(client, config)
  if client.name ~= config.name or client:is_stopped() then
    return false
  end
  local has_root = client.root_dir == config.root_dir
    or vim.iter(client.workspace_folders or {}):any(function(folder)
      return folder.name == config.root_dir
    end)
  local buffer = vim.api.nvim_get_current_buf()
  return has_root and (not is_unnamed(buffer) or (served_by(client) or buffer) == buffer)
end

---Neovim does not tell the server when such a buffer gets a name, so it is attached anew then.
---@param client vim.lsp.Client
---@param buffer integer
function M.follow_naming(client, buffer)
  if not is_unnamed(buffer) then
    return
  end
  -- Naming a buffer by writing it removes its own autocommands, so this one is global.
  vim.api.nvim_create_autocmd({ 'BufWritePost', 'BufFilePost' }, {
    callback = function()
      if not vim.api.nvim_buf_is_valid(buffer) or not client.attached_buffers[buffer] then
        return true
      elseif is_unnamed(buffer) then
        return false
      end
      client:notify('textDocument/didClose', { textDocument = { uri = URI } })
      vim.lsp.buf_detach_client(buffer, client.id)
      vim.api.nvim_exec_autocmds('FileType', { buffer = buffer, modeline = false })
      return true
    end,
  })
end

---The buffer that a server means by `uri`.
---@param uri string
---@param client_id integer
---@return integer|nil
function M.buffer_of(uri, client_id)
  if uri == URI then
    return served_by(vim.lsp.get_client_by_id(client_id))
  end
  return vim.uri_to_bufnr(uri)
end

---The byte column of a position, counted from 0.
---@param buffer integer
---@param position lsp.Position
---@param client vim.lsp.Client
---@return integer
local function column(buffer, position, client)
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ''
  return vim.str_byteindex(line, client.offset_encoding, position.character, false)
end

---A location as a list's entry, if it is in the buffer without a name.
---@param location lsp.Location
---@param client vim.lsp.Client
---@return { bufnr: integer, lnum: integer, col: integer }|nil
function M.entry(location, client)
  local buffer, start = location.uri == URI and served_by(client), location.range.start
  return buffer and { bufnr = buffer, lnum = start.line + 1, col = column(buffer, start, client) + 1 } or nil
end

---@param failure lsp.ResponseError|nil
---@param params lsp.PublishDiagnosticsParams
---@param context lsp.HandlerContext
function M.on_diagnostics(failure, params, context)
  if params.uri ~= URI then
    return vim.lsp.handlers['textDocument/publishDiagnostics'](failure, params, context)
  end
  local client = vim.lsp.get_client_by_id(context.client_id)
  local buffer = served_by(client)
  if not client or not buffer then
    return
  end
  local diagnostics = vim.tbl_map(function(diagnostic)
    local start, finish = diagnostic.range.start, diagnostic.range['end']
    return {
      lnum = start.line,
      col = column(buffer, start, client),
      end_lnum = finish.line,
      end_col = column(buffer, finish, client),
      severity = diagnostic.severity,
      message = diagnostic.message,
      source = diagnostic.source,
      code = diagnostic.code,
      user_data = { lsp = diagnostic },
    }
  end, params.diagnostics)
  vim.diagnostic.set(vim.lsp.diagnostic.get_namespace(client.id), buffer, diagnostics)
end

return M
