---Asks the server, and keeps the answer true: it is marked at each edit, and asked again at each verdict.
local server = require('owl-lsp.server')
local status = require('owl-lsp.status')

local M = {}

M.OUT_OF_DATE = 'Out of date'

---The server sends a status for each open file of a project, and one question serves them all.
local GATHERING_MS = 50

---@class owl_lsp.Question
---@field buffer integer The ontology.
---@field method string
---@field params table Without `textDocument`.

---Where an answer is shown.
---@class owl_lsp.View
---@field exists fun(): boolean
---@field is_shown fun(): boolean One that is not is only marked.
---@field mark_outdated fun(note: string) Its content may no longer hold, and its places may have moved.

---@class owl_lsp.Followed
---@field view owl_lsp.View
---@field params? table Those that ask again. Without them the answer stays out of date.
---@field show fun(answer: table, client: vim.lsp.Client, verdict: owl_lsp.Status)

---@param buffer integer
---@param params table
---@return table
function M.in_buffer(buffer, params)
  return vim.tbl_extend('force', params, { textDocument = vim.lsp.util.make_text_document_params(buffer) })
end

---@param question owl_lsp.Question
---@param asked_at integer
---@param followed owl_lsp.Followed
---@param is_partial? boolean The view still lacks its answer.
local function follow(question, asked_at, followed, is_partial)
  local view, project = followed.view, status.project_of(question.buffer)
  local round, is_due = 0, false
  ---@type string|nil, function|nil
  local shown_note, cancel

  ---@param note string
  local function mark(note)
    if note ~= shown_note then
      shown_note = note
      view.mark_outdated(note)
    end
  end

  ---@param buffer integer
  ---@param verdict owl_lsp.Status
  local function ask_again(buffer, verdict)
    local client, own_round, time = server.client_of(buffer), round, status.clock()
    if not client or not followed.params then
      return
    end
    local _, id = client:request(question.method, M.in_buffer(buffer, followed.params), function(failure, answer)
      if own_round ~= round or not view.exists() or status.has_changed_since(buffer, time) then
        return
      elseif failure then
        mark(('%s: %s'):format(M.OUT_OF_DATE, failure.message))
      else
        asked_at, shown_note = time, nil
        followed.show(answer, client, verdict)
      end
    end, buffer)
    cancel = function()
      if id and client.requests[id] then
        client:cancel_request(id)
      end
    end
  end

  local function update()
    round = round + 1
    if cancel then
      cancel()
      cancel = nil
    end
    local buffer = status.project_of(question.buffer) and question.buffer or status.buffers_of(project)[1]
    if not buffer then
      return mark(M.OUT_OF_DATE .. ': its ontology is closed')
    end
    local verdict, awaits_save, own_round = status.current(buffer), status.awaits_save(buffer), round
    is_due = not view.is_shown()
    if is_due or status.has_changed_since(buffer, asked_at) then
      mark(M.OUT_OF_DATE .. (awaits_save and ': save to check' or ''))
    end
    if verdict and verdict.state ~= 'checking' and not awaits_save and not is_due then
      vim.defer_fn(function()
        if own_round == round then
          ask_again(buffer, verdict)
        end
      end, GATHERING_MS)
    end
  end

  vim.api.nvim_create_autocmd('User', {
    pattern = { 'OwlStatus', 'OwlListShown' },
    nested = true,
    callback = function(event)
      if not view.exists() then
        return true
      end
      project = status.project_of(question.buffer) or project
      local about = event.data and event.data.buffer
      local is_own = about == question.buffer or (about and (status.project_of(about) or project) == project)
      if is_own or (is_due and view.is_shown()) then
        update()
      end
    end,
  })
  if is_partial or status.has_changed_since(question.buffer, asked_at) then
    update()
  end
end

---Runs `show` in the window that asked. What that opens gets the focus only if the user still waits there.
---@param window integer
---@param show function
function M.answer_in(window, show)
  if not vim.api.nvim_win_is_valid(window) then
    return
  elseif vim.fn.getcmdwintype() ~= '' then
    -- No window can be opened from the command-line window.
    vim.api.nvim_create_autocmd('CmdwinLeave', {
      once = true,
      callback = vim.schedule_wrap(function()
        M.answer_in(window, show)
      end),
    })
  elseif vim.api.nvim_get_current_win() == window and vim.api.nvim_get_mode().mode == 'n' then
    show()
  else
    vim.api.nvim_win_call(window, show)
  end
end

---Calls `open` later, in the window that asked, and follows what that returns. A failure is shown instead.
---@param question owl_lsp.Question
---@param open fun(answer: table, client: vim.lsp.Client): owl_lsp.Followed|nil
function M.ask(question, open)
  local client, window, asked_at = server.client(question.buffer), vim.api.nvim_get_current_win(), status.clock()
  if not client then
    return
  end
  client:request(question.method, M.in_buffer(question.buffer, question.params), function(failure, answer)
    if failure then
      return server.say(failure.message, vim.log.levels.ERROR)
    end
    M.answer_in(window, function()
      local followed = open(answer, client)
      if followed then
        follow(question, asked_at, followed)
      end
    end)
  end, question.buffer)
end

---Asks for the answer of a view that is already open, and follows it.
---@param question owl_lsp.Question
---@param followed owl_lsp.Followed
function M.complete(question, followed)
  follow(question, status.clock(), followed, true)
end

---The ontology that a command is about: the current buffer, or the one whose answer that shows.
---@return integer
function M.ontology()
  local source = vim.b.owl_lsp_ontology
  return source and vim.api.nvim_buf_is_loaded(source) and source or vim.api.nvim_get_current_buf()
end

return M
