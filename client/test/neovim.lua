-- Does what a user would, with the keys of the manual, and prints what it saw as JSON.
local function await(what, find)
  local found
  vim.wait(60000, function()
    found = find()
    return found ~= nil
  end, 50)
  return found or error("Never saw " .. what)
end

local function diagnostic(code)
  return await("a diagnostic " .. code, function()
    for _, found in ipairs(vim.diagnostic.get(0)) do
      if (found.code or found.user_data.lsp.code) == code then return found.message end
    end
  end)
end

local function lens(title)
  return await("a lens " .. title, function()
    for _, found in ipairs(vim.lsp.codelens.get(0)) do
      if found.command.title:match(title) then return found end
    end
  end)
end

local ok, failure = pcall(function()
  local seen = { warning = diagnostic("violated-coalition") }
  vim.api.nvim_win_set_cursor(0, { lens("^Almost core$").range.start.line + 1, 0 })
  vim.ui.select = function(choices, _, choose) choose(choices[1], 1) end
  vim.cmd([[normal \l]])
  seen.result = diagnostic("result")
  seen.lens = lens("^Almost core: %d").command.title
  io.stdout:write(vim.fn.json_encode(seen))
end)
if not ok then io.stderr:write(failure) end
vim.cmd(ok and "quitall!" or "cquit!")
