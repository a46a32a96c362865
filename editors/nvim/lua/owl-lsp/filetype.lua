local M = {}

local LINES_AT_ONCE = 100

---A .owl file may hold any OWL syntax, so its first word after comments decides.
---@param buffer integer|nil
---@return string|nil
function M.of_owl_file(buffer)
  if not buffer or not vim.api.nvim_buf_is_valid(buffer) then
    return nil
  end
  local start = ''
  for first = 0, vim.api.nvim_buf_line_count(buffer) - 1, LINES_AT_ONCE do
    for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, first, first + LINES_AT_ONCE, false)) do
      start = start .. vim.trim(line:match('^[^#]*'))
      -- The bare word may yet become Manchester's `Prefix:`.
      if start ~= '' and start ~= 'Prefix' and start ~= 'Ontology' then
        local word = start:match('^(%a+)%s*%(')
        return (word == 'Prefix' or word == 'Ontology') and 'owl_functional' or nil
      end
    end
  end
  return nil
end

return M
