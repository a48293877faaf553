-- Drives the language server from Neovim, with the set-up that users copy.
local function expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ": " .. vim.inspect(actual))
end

local function errors(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function ask(method, line, character)
  local position = { line = line, character = character }
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = position,
    range = { start = position, ["end"] = position }, context = { diagnostics = {} } }
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return reply.result
end

local function all(items, key)
  return vim.tbl_map(function(item) return item[key] end, items)
end

local function drive()
  vim.api.nvim_buf_set_lines(0, 0, -1, false, {
    'variables Math, Spatial, Verbal',
    'study A r=[.46, .31, .19] n=103',
    'print "📈é"; let fit = mle mehtod=gl',
    'report "must-not-exist.html"',
    'print fit.rho',
    'let m = model { Math ~ Verbal }',
  })
  local line = vim.fn.getline(3)
  local found = errors(1)[1]
  expect("the underlined text", line:sub(found.col + 1, found.end_col), "mehtod")

  local fix = ask("codeAction", 2, 0)[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  expect("the corrected line", vim.fn.getline(3), 'print "📈é"; let fit = mle method=gl')
  errors(0)

  expect("fields", all(ask("completion", 4, 12), "label"), { "rho" })
  expect("variables in a model", all(ask("completion", 5, 24), "label"), { "Verbal" })
  expect("the definition", ask("definition", 4, 7)[1].range.start, { line = 2, character = 17 })
  expect("the outline", all(ask("documentSymbol", 0, 0), "name"), { "Math", "Spatial", "Verbal", "A", "fit", "m" })
  assert(ask("hover", 2, 24).contents.value:find("Example"), "no help on mle")

  vim.api.nvim_buf_set_lines(0, -1, -1, false, { "pool fisher effects=" })
  errors(1)
  expect("choices in an unfinished line", all(ask("completion", 6, 20), "label"), { "common", "random" })
  expect("files written", vim.fn.glob("*.html"), "")
end

local passed, problem = pcall(drive)
io.stdout:write(passed and "passed\n" or tostring(problem) .. "\n")
vim.cmd(passed and "qall!" or "cquit")
