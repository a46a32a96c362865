---Attaches the server to ontologies in other syntaxes, which keep their own filetype.
local detection = require('owl-lsp.detection')
local filetype = require('owl-lsp.filetype')
local server = require('owl-lsp.server')

local M = {}

local HEAD_BYTES = 64 * 1024

---These are left to the file's own language support.
local FUNCTIONAL_ONLY = {
  ['textDocument/foldingRange'] = true,
  ['textDocument/formatting'] = true,
  ['textDocument/rangeFormatting'] = true,
  ['textDocument/selectionRange'] = true,
  ['textDocument/semanticTokens/full'] = true,
  ['textDocument/semanticTokens/range'] = true,
  ['textDocument/signatureHelp'] = true,
}

---@type table<integer, owl_lsp.OtherSyntax>
local syntaxes = {}
---@type table<integer, true>
local watched, due = {}, {}

---@param buffer integer
---@return string
local function head_of(buffer)
  local lines, bytes = {}, 0
  while bytes < HEAD_BYTES and #lines < vim.api.nvim_buf_line_count(buffer) do
    local line = vim.api.nvim_buf_get_text(buffer, #lines, 0, #lines, HEAD_BYTES - bytes, {})[1]
    table.insert(lines, line)
    bytes = bytes + #line + 1
  end
  return table.concat(lines, '\n')
end

---A client has one set of capabilities for all its buffers, so they are narrowed where Neovim asks.
---@param client vim.lsp.Client
local function narrow_capabilities(client)
  server.intercept(client, 'supports_method', function(supports, method, buffer)
    local number = type(buffer) == 'table' and buffer.bufnr or buffer
    local syntax = syntaxes[(type(number) ~= 'number' or number == 0) and vim.api.nvim_get_current_buf() or number]
    local is_withheld = FUNCTIONAL_ONLY[method] or (syntax == 'xml' and method == 'textDocument/completion')
    return not (syntax and is_withheld) and supports(method, buffer)
  end)
  -- Neovim sets 'formatexpr' and 'omnifunc' by what the client supports in the current buffer.
  server.intercept(client, 'on_attach', function(attach, buffer)
    vim.api.nvim_buf_call(buffer, function()
      attach(buffer)
    end)
  end)
end

---@param buffer integer
local function attach(buffer)
  if server.warn_if_missing() then
    return
  end
  local config = vim.deepcopy(vim.lsp.config.owl_lsp)
  ---@param root? string
  local function start(root)
    config.root_dir = root or (config.root_markers and vim.fs.root(buffer, config.root_markers))
    local id = vim.api.nvim_buf_call(buffer, function()
      return vim.lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client, attach = false })
    end)
    if id then
      narrow_capabilities(assert(vim.lsp.get_client_by_id(id)))
      vim.lsp.buf_attach_client(buffer, id)
    end
  end
  if type(config.root_dir) == 'function' then
    config.root_dir(buffer, vim.schedule_wrap(start))
  else
    start(config.root_dir --[[@as string?]])
  end
end

---@param buffer integer
local function recognize(buffer)
  if vim.bo[buffer].filetype == '' and vim.api.nvim_buf_get_name(buffer):lower():find('%.owl$') then
    local found = filetype.of_owl_file(buffer)
    if found then
      vim.bo[buffer].filetype = found
    end
  end
  if vim.bo[buffer].filetype == 'owl_functional' then
    syntaxes[buffer] = nil
    return
  end
  local is_wanted = server.is_enabled() and server.is_on('owl_lsp_other_syntaxes')
  local before, client = syntaxes[buffer], server.client_of(buffer)
  syntaxes[buffer] = is_wanted and detection.other_syntax(head_of(buffer)) or nil
  if syntaxes[buffer] and not client then
    attach(buffer)
  elseif before and not syntaxes[buffer] and client then
    vim.lsp.buf_detach_client(buffer, client.id)
  end
end

---Waits for the filetype to be set, and for the text to be free to read.
---@param buffer integer
local function recognize_soon(buffer)
  if due[buffer] then
    return
  end
  due[buffer] = true
  vim.schedule(function()
    due[buffer] = nil
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' then
      recognize(buffer)
    end
  end)
end

---Attaches the buffer if it holds an ontology, now or after an edit.
---@param buffer integer
function M.watch(buffer)
  recognize_soon(buffer)
  if watched[buffer] then
    return
  end
  watched[buffer] = vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, _, first_line)
      -- Only a save takes a buffer out, since typing breaks a header for a moment.
      if not syntaxes[buffer] and vim.api.nvim_buf_get_offset(buffer, first_line) < HEAD_BYTES then
        recognize_soon(buffer)
      end
    end,
    on_reload = function() end,
    on_detach = function()
      watched[buffer], syntaxes[buffer] = nil, nil
    end,
  }) or nil
end

function M.recognize_all()
  for buffer in pairs(watched) do
    recognize_soon(buffer)
  end
end

---@param buffer integer
---@return boolean
function M.has(buffer)
  return syntaxes[buffer] ~= nil
end

-- Neovim detaches a server from the filetypes that it does not list, at each FileType event and
-- whenever any server is enabled.
vim.api.nvim_create_autocmd('LspDetach', {
  group = vim.api.nvim_create_augroup('owl-lsp.other_syntaxes', {}),
  callback = vim.schedule_wrap(function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if syntaxes[event.buf] and client and client.name == 'owl_lsp' and not client:is_stopped() then
      recognize_soon(event.buf)
    end
  end),
})

return M
