import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BIN, project, read } from '../helpers.js';
import { FIXTURES, fixture, row } from './fixtures.js';

// Opens each file, waits until the server has answered for all, and writes what Neovim then shows.
const SCRIPT = `
local job = vim.fn.json_decode(vim.env.JOB)
local answered, buffers, rows = {}, {}, {}
local client = vim.lsp.start_client({
  cmd = job.cmd,
  root_dir = vim.fn.getcwd(),
  handlers = {
    ['textDocument/publishDiagnostics'] = function(err, result, ...)
      answered[vim.uri_to_bufnr(result.uri)] = true
      vim.lsp.diagnostic.on_publish_diagnostics(err, result, ...)
    end,
  },
})
for _, file in ipairs(job.files) do
  vim.cmd('edit ' .. vim.fn.fnameescape(file))
  buffers[file] = vim.api.nvim_get_current_buf()
  vim.lsp.buf_attach_client(buffers[file], client)
end
vim.wait(60000, function()
  for _, buffer in pairs(buffers) do if not answered[buffer] then return false end end
  return true
end)
for file, buffer in pairs(buffers) do
  for _, item in ipairs(vim.diagnostic.get(buffer)) do
    table.insert(rows, { file, item.lnum + 1, item.col + 1, item.severity == 1, item.code or item.user_data.lsp.code })
  end
end
vim.fn.writefile({ vim.fn.json_encode(rows) }, job.out)
`;

test.each(FIXTURES)("Neovim shows the command line's findings in %s", (name) => {
  const { root, files, expected } = fixture(name);
  const home = project({ 'job.lua': SCRIPT });
  const job = { cmd: [process.execPath, BIN, 'lsp'], files, out: `${home}/out.json` };
  const { error, stderr } = spawnSync(
    'nvim',
    ['--headless', '--clean', '-n', '-c', `luafile ${home}/job.lua`, '-c', 'qa!'],
    {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, HOME: home, JOB: JSON.stringify(job) },
    },
  );
  expect(error, 'This test needs "nvim" on the PATH.').toBeUndefined();
  expect(
    JSON.parse(read(home, 'out.json'))
      .map((cells) => row(...cells))
      .toSorted(),
    stderr,
  ).toEqual(expected);
});
