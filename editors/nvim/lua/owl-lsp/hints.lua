---Labels as Neovim's own inlay hints. It asks for those of the whole file after each edit, so in a
---large file the request is narrowed to what the windows show, and repeated when they scroll.
local server = require('owl-lsp.server')

local M = {}

local METHOD = 'textDocument/inlayHint'
local LARGE_BYTES = 256 * 1024
---Lines beyond those shown, so that most scrolling needs no request.
local MARGIN = 150

---@alias owl_lsp.Lines { first: integer, last: integer } Counted from 1.

---What was last asked for, in each large buffer.
---@type table<integer, owl_lsp.Lines[]>
local asked = {}

---The lines in view, without those in closed folds, in ranges that do not touch.
---@param buffer integer
---@param margin integer
---@return owl_lsp.Lines[]
local function lines_in_view(buffer, margin)
  local lines = {}
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.api.nvim_win_call(window, function()
      local line, bottom = vim.fn.line('w0'), vim.fn.line('w$')
      while line <= bottom do
        local fold_end = vim.fn.foldclosedend(line)
        if fold_end == -1 then
          table.insert(lines, line)
        end
        line = math.max(line, fold_end) + 1
      end
    end)
  end
  table.sort(lines)
  local ranges, count = {}, vim.api.nvim_buf_line_count(buffer)
  for _, line in ipairs(lines) do
    if #ranges == 0 or ranges[#ranges].last + 1 < line - margin then
      table.insert(ranges, { first = math.max(line - margin, 1) })
    end
    ranges[#ranges].last = math.min(line + margin, count)
  end
  return ranges
end

---Neovim draws a line's hints once for each version of the text, unless they are enabled anew.
---@param buffer integer
local function ask_again(buffer)
  if vim.api.nvim_buf_is_loaded(buffer) and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---@param buffer integer
local function cover_view(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) or not server.client_of(buffer) then
    asked[buffer] = nil
    return
  end
  for _, shown in ipairs(lines_in_view(buffer, 0)) do
    local is_covered = vim.iter(asked[buffer] or {}):any(function(range)
      return range.first <= shown.first and shown.last <= range.last
    end)
    if not is_covered then
      return ask_again(buffer)
    end
  end
end

---@param client vim.lsp.Client
local function narrow_requests(client)
  server.intercept(client, 'request', function(request, method, params, handler, buffer)
    -- Neovim goes on asking a server that is shutting down, and shows each refusal.
    if method == METHOD and client:is_stopped() then
      return false
    end
    -- Whoever brings a handler means the range that they give.
    if method ~= METHOD or handler or not buffer or buffer == 0 then
      return request(method, params, handler, buffer)
    elseif vim.api.nvim_buf_get_offset(buffer, vim.api.nvim_buf_line_count(buffer)) < LARGE_BYTES then
      asked[buffer] = nil
      return request(method, params, handler, buffer)
    end
    local ranges, hints, answers = lines_in_view(buffer, MARGIN), {}, 0
    asked[buffer] = ranges
    for _, lines in ipairs(ranges) do
      local start, finish = { line = lines.first - 1, character = 0 }, { line = lines.last, character = 0 }
      local range = { start = start, ['end'] = finish }
      request(method, { textDocument = params.textDocument, range = range }, function(failure, found, context)
        vim.list_extend(hints, found or {})
        answers = answers + 1
        if answers == #ranges and asked[buffer] == ranges then
          local show = client.handlers[METHOD] or vim.lsp.handlers[METHOD]
          show(failure, hints, context)
        end
      end, buffer)
    end
    return true
  end)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  narrow_requests(client)
  if server.is_on('owl_lsp_inlay_hints') then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---Labels have changed with no edit to their buffers, as when an import arrives.
---@param client_id integer
function M.refresh(client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    ask_again(buffer)
  end
end

---@type table<integer, string>
local views = {}

-- A redraw also follows what fires no WinScrolled, such as opening a fold.
vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace('owl-lsp.hints'), {
  on_win = function(_, window, buffer, top, bottom)
    local view = asked[buffer] and ('%d %d %d'):format(buffer, top, bottom)
    if view and view ~= views[window] then
      vim.schedule(function()
        cover_view(buffer)
      end)
    end
    views[window] = view
    return false
  end,
})

return M
