local M = {}

---@param binary string
local function check_binary(binary)
  if vim.fn.executable(binary) == 0 then
    vim.health.error(binary .. ' was not found', {
      'Put owl-lsp on PATH, or run `cargo build --release` in the checkout that holds this plugin.',
      "Or name it: vim.lsp.config('owl_lsp', { cmd = { '/path/to/owl-lsp' } })",
    })
    return
  end
  local started, run = pcall(function()
    return vim.system({ binary, '--version' }, { text = true }):wait(10000)
  end)
  if started and run.code == 0 then
    vim.health.ok(('%s at %s'):format(vim.trim(run.stdout), vim.fn.exepath(binary)))
  else
    vim.health.error(binary .. ' does not run: ' .. tostring(started and run.stderr or run))
  end
end

function M.check()
  vim.health.start('owl-lsp')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('Neovim 0.11 or later is needed')
    return
  end
  local binary = require('owl-lsp.server').configured()
  if binary then
    check_binary(binary)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == 'owl_functional' or require('owl-lsp.other_syntaxes').has(buffer) then
      local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':~:.')
      local verdict = require('owl-lsp.status').of(buffer)
      if not require('owl-lsp.server').client_of(buffer) then
        vim.health.warn(name .. ': the server is not attached', { 'Its log is ' .. vim.lsp.get_log_path() })
      else
        vim.health.ok(name .. ': ' .. (verdict and verdict.message or 'no verdict yet'))
      end
    end
  end
end

return M
