// The parts that keep a project open while its files change. Each yields a name and a result.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { startServer, uriOf } from '../lsp-client.js';
import { BIN, CONFIG, FORBIDDEN, IS_WINDOWS, RULES, smallProject, until, write } from './world.js';

export async function* watch(folder) {
  const root = smallProject(folder);
  const child = spawn(process.execPath, [BIN, '--watch', '--format', 'json'], { cwd: root });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  const latest = () => JSON.parse(output.match(/^\{$.*?^\}$/gms)?.at(-1) ?? '{}').findings;
  // By way of a third name, since Wine ignores a rename that changes only the case.
  const move = (from, to) => {
    fs.renameSync(path.join(root, from), path.join(root, 'moving'));
    fs.renameSync(path.join(root, 'moving'), path.join(root, to));
  };
  // One change may cause several runs, so each step waits for the files that must then have findings.
  const steps = [
    ['start', () => {}, 'app/main.ts core/order.ts'],
    ['an edit', () => write(root, { 'app/main.ts': '' }), 'core/order.ts'],
    ['a new folder', () => write(root, { 'core/x/y.ts': "import '../../db';" }), 'core/order.ts core/x/y.ts'],
    ['a rename of case', () => move('core/order.ts', 'core/Order.ts'), 'core/Order.ts core/x/y.ts'],
    ['a deleted folder', () => fs.rmSync(path.join(root, 'core/x'), { recursive: true }), 'core/Order.ts'],
    ['a new rule', () => write(root, { [CONFIG]: withCoreAllowed() }), ''],
  ];
  try {
    for (const [name, change, files] of steps) {
      change();
      await until(
        name,
        () =>
          latest()
            ?.map(({ file }) => file)
            .join(' ') === files,
      );
      yield [name, latest()];
    }
  } finally {
    child.kill();
  }
}

function withCoreAllowed() {
  return { boundaries: { ...RULES.boundaries, core: { dir: 'core', allow: ['db'] } } };
}

/** As VS Code spells it: `file:///c%3A/…`. */
const editorUri = (native) =>
  uriOf(native).replace(/(?<=^file:\/\/\/)([A-Z]):/, (_, drive) => `${drive.toLowerCase()}%3A`);

export async function* lsp(folder) {
  yield* session('workspace', smallProject(path.join(folder, 'whole')), ['']);
  yield* session('config above the workspace', smallProject(path.join(folder, 'inner')), ['app', 'core']);
  yield* session('no workspace', smallProject(path.join(folder, 'none')), []);
}

/** Only the client's own spelling of the root is masked, so any other shows as a difference. */
async function* session(title, root, workspace) {
  const masked = (value) => JSON.parse(JSON.stringify(value).replaceAll(editorUri(root), 'ROOT'));
  const uri = (file) => editorUri(path.join(root, file));
  const server = await startServer();
  try {
    const added = workspace.map((name) => ({ uri: uri(name), name }));
    await server.request('textDocument/hover', { textDocument: { uri: uri('none.ts') }, position: START });
    await server.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    yield [`${title}, unsaved text`, masked(await server.type(uri('core/order.ts'), `\r\n${FORBIDDEN}`))];
    const miscased = uri(IS_WINDOWS ? 'APP/Main.ts' : 'app/main.ts');
    const diagnostics = await server.type(miscased, "import { rows } from '../db/rows';\r\n");
    yield [`${title}, wrong case`, masked(diagnostics)];
    const params = { textDocument: { uri: miscased }, range: { start: START, end: START }, context: { diagnostics } };
    const actions = await server.request('textDocument/codeAction', params);
    yield [`${title}, code actions`, actions.map(({ title: name, edit }) => [name, edit.changes[miscased]])];
    write(root, { [CONFIG]: { boundaries: { core: { dir: 'core', allow: ['bd'] } } } });
    await until("diagnostics under the client's URI of the config", () => server.diagnostics(uri(CONFIG))?.length);
    yield [`${title}, broken config`, masked(server.diagnostics(uri(CONFIG)))];
  } finally {
    await server.stop();
  }
}

const START = { line: 0, character: 0 };

export async function* eslint(folder) {
  const root = smallProject(folder);
  const require = createRequire(import.meta.url);
  const { ESLint } = require('eslint');
  const overrideConfig = [{ files: ['**/*.ts'] }, require('../../dist/eslint.cjs').configs.recommended];
  const linter = (fix) => new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig, fix });
  const shown = (results) => results.map(({ messages, output }) => ({ messages, output }));
  yield ['files', shown(await linter(false).lintFiles(['app/main.ts', 'core/order.ts']))];
  const filePath = IS_WINDOWS ? 'CORE\\Order.ts' : 'core/order.ts';
  yield ['unsaved text, wrong case', shown(await linter(false).lintText(`\r\n${FORBIDDEN}`, { filePath }))];
  yield ['fix', shown(await linter(true).lintFiles(['app/main.ts']))];
}
