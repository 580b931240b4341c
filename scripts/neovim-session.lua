-- What scripts/check-neovim.ts has Neovim do.
local function expect(what, holds)
  assert(vim.wait(30000, holds, 50), "failed: " .. what)
  io.stdout:write("ok: " .. what .. "\n")
end

local function ask(method, params)
  local answers = assert(vim.lsp.buf_request_sync(0, method, params, 60000))
  local _, answer = next(answers)
  return assert(answer.result, vim.inspect(answer))
end

local function at(word)
  vim.fn.cursor(1, 1)
  vim.fn.search(word)
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function rule()
  return vim.fn.getline(2)
end

local function session()
  vim.cmd("edit pow.str")
  expect("a misspelt name is an error", function() return #vim.diagnostic.get(0) == 1 end)

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  at("is-figrue")
  vim.lsp.buf.code_action()
  expect("its quick fix mends it", function() return rule():find("<is-figure>", 1, true) ~= nil end)
  expect("the error goes, unsaved", function() return #vim.diagnostic.get(0) == 0 end)

  local hover = ask("textDocument/hover", at("is-figure")).contents.value
  expect("hover has the doc comment", function() return hover:find("plain number") ~= nil end)
  local items = ask("textDocument/completion", at("figure"))
  expect("completion has the library", function()
    return #vim.tbl_filter(function(item) return item.label == "is-named" end, items) == 1
  end)

  vim.lsp.codelens.refresh()
  expect("the fixture passes", function()
    local lens = (vim.lsp.codelens.get(vim.api.nvim_get_current_buf()) or {})[1]
    return lens ~= nil and lens.command ~= nil and lens.command.title == "1 of 1 fixture passes"
  end)

  at("is-figure")
  vim.lsp.buf.rename("is-amount")
  expect("rename changes this file", function() return rule():find("<is-amount>", 1, true) ~= nil end)
  -- Neovim holds back a buffer's changes for a moment.
  vim.wait(1000)
  expect("the rules are still sound", function() return #vim.diagnostic.get(0) == 0 end)
  at("is-amount")
  vim.lsp.buf.definition()
  expect("the definition is in the import, renamed", function()
    return vim.fn.expand("%:t") == "helpers.str" and vim.fn.getline("."):find("^is%-amount") ~= nil
  end)

  vim.cmd("buffer pow.str")
  vim.cmd("StramodMatches Pow")
  expect("the matches are in the quickfix list", function()
    local found = vim.fn.getqflist()
    return #found == 1 and found[1].text == "Math.pow(x, 2);"
  end)
end

local passed, reason = pcall(session)
if not passed then io.stderr:write(tostring(reason) .. "\n") end
vim.cmd(passed and "qall!" or "cquit")
