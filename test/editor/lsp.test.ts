import { expect, onTestFinished, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer, uriOf } from '../../scripts/lsp-client.js';
import { CONFIG, TWO, cli, importing, project, read, write } from '../helpers.js';

const FILES = { 'a/f.ts': '', 'b/f.ts': '' };
const BAD = importing('../b/f');
const SOON = { timeout: 20_000 };
const brief = (diagnostics) => diagnostics?.map(({ code, range }) => `${code} ${range.start.line + 1}`);

async function serve(...folders) {
  const server = await startServer(...folders);
  onTestFinished(async () => expect(await server.stop()).toBe(0));
  return server;
}

async function actionsAt(server, uri, line, only) {
  const range = { start: { line, character: 0 }, end: { line, character: 0 } };
  return server.request('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics: [], only },
  });
}

const applied = (text, { edit }) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), Object.values(edit.changes)[0]);

test('unsaved text gets its finding, with the deciding line, and loses it on closing', async () => {
  const root = project(FILES, TWO);
  const [server, uri] = [await serve(root), uriOf(root, 'a/f.ts')];
  expect(await server.type(uri, `/* 😀 */ ${BAD}`)).toMatchObject([
    {
      source: 'arch-check',
      code: 'boundary',
      severity: 1,
      message: expect.stringMatching(/^a may not import b/),
      range: { start: { line: 0, character: 16 }, end: { line: 0, character: 24 } },
      relatedInformation: [{ location: { uri: uriOf(root, CONFIG), range: { start: { line: 2 } } } }],
    },
  ]);
  await server.notify('textDocument/didClose', { textDocument: { uri } });
  await expect.poll(() => server.diagnostics(uri), SOON).toEqual([]);
});

test('a change shows in the other open files, with the hops of the chain', async () => {
  const forbid = [{ from: { path: 'ui.ts' }, to: { path: 'db.ts' }, reach: 'transitive' }];
  const root = project({ 'ui.ts': importing('./mid'), 'mid.ts': '', 'db.ts': '' }, { forbid });
  const [server, ui] = [await serve(root), uriOf(root, 'ui.ts')];
  expect(await server.type(ui, read(root, 'ui.ts'))).toEqual([]);
  await server.type(uriOf(root, 'mid.ts'), importing('./db'));
  await expect
    .poll(() => server.diagnostics(ui)[0]?.relatedInformation.map(({ message }) => message), SOON)
    .toEqual(['ui.ts:1 → mid.ts', 'mid.ts:1 → db.ts', 'Decided by forbid[0]']);
});

test('changes on the disk are seen, and so is a config that is written later', async () => {
  const root = project({ 'a/f.ts': '' });
  const [server, uri] = [await serve(root), uriOf(root, 'a/f.ts')];
  expect(await server.type(uri, importing('./g'))).toEqual([]);
  write(root, { [CONFIG]: { checks: { unresolved: 'error' } } });
  await expect.poll(() => brief(server.diagnostics(uri)), SOON).toEqual(['unresolved 1']);
  write(root, { 'a/g.ts': '' });
  await expect.poll(() => server.diagnostics(uri), SOON).toEqual([]);
});

test('half-typed code keeps its findings, and is unparsed only once it is saved', async () => {
  const root = project(FILES, TWO);
  const [server, uri, text] = [await serve(root), uriOf(root, 'a/f.ts'), `${BAD}const = (`];
  expect(brief(await server.type(uri, text))).toEqual(['boundary 1']);
  write(root, { 'a/f.ts': text });
  await expect.poll(() => brief(server.diagnostics(uri)), SOON).toEqual(['boundary 1', 'unparsed 2']);
});

test('a broken config is a diagnostic, on the disk or unsaved, and the server lives on', async () => {
  const root = project({ ...FILES, [CONFIG]: '{\n"boundries": {} }' });
  const [server, uri, config] = [await serve(root), uriOf(root, 'a/f.ts'), uriOf(root, CONFIG)];
  expect(await server.type(uri, BAD)).toEqual([]);
  expect([brief(server.diagnostics(config)), server.messages]).toEqual([
    ['config 2'],
    [expect.stringContaining('boundries')],
  ]);
  expect(brief(await server.type(config, '{'))).toEqual(['config 1']);
  expect(await server.type(config, JSON.stringify(TWO))).toEqual([]);
  await expect.poll(() => brief(server.diagnostics(uri)), SOON).toEqual(['boundary 1']);
});

test('a config that prints does not break the protocol', async () => {
  const root = project({
    ...FILES,
    'arch-check.config.js': `console.log('hi'); export default ${JSON.stringify(TWO)}`,
  });
  expect(brief(await (await serve(root)).type(uriOf(root, 'a/f.ts'), BAD))).toEqual(['boundary 1']);
});

test('each folder has its own config, and a file outside them all is not judged', async () => {
  const open = { boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b' } } };
  const roots = [project(FILES, TWO), project(FILES, open), project(FILES, TWO)];
  const server = await serve(roots[0], roots[1]);
  const found = [];
  for (const root of roots) found.push(brief(await server.type(uriOf(root, 'a/f.ts'), BAD)));
  expect(found).toEqual([['boundary 1'], [], []]);
  await server.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: uriOf(roots[2]), name: '' }], removed: [] },
  });
  await expect.poll(() => brief(server.diagnostics(uriOf(roots[2], 'a/f.ts'))), SOON).toEqual(['boundary 1']);
});

test('a file under a subconfig is judged by the config above it too', async () => {
  const files = { 'app/a/f.ts': '', 'app/b/f.ts': '', [`app/${CONFIG}`]: TWO, 'db.ts': '' };
  const root = project(files, { subconfigs: ['app'], forbid: [{ from: { path: 'app/**' }, to: { path: 'db.ts' } }] });
  const diagnostics = await (await serve(root)).type(uriOf(root, 'app/a/f.ts'), importing('../b/f', '../../db'));
  expect(brief(diagnostics)).toEqual(['boundary 1', 'forbid 2', 'unassigned-import 2']);
});

test('a workspace behind a link is answered in the spelling of the client', async () => {
  const link = `${project({ link: { link: project(FILES, TWO) } })}/link`;
  const [diagnostic] = await (await serve(link)).type(uriOf(link, 'a/f.ts'), BAD);
  expect(diagnostic.relatedInformation[0].location.uri).toBe(uriOf(link, CONFIG));
});

test('the fix is that of --fix, alone or for the whole file', async () => {
  const text = 'import { x } from "../b/f";\n';
  const config = { boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b', entry: true } } };
  const root = project(
    { 'a/f.ts': text, 'b/f.ts': 'export const x = 1;', 'b/index.ts': "export * from './f';" },
    config,
  );
  const [server, uri] = [await serve(root), uriOf(root, 'a/f.ts')];
  await server.type(uri, text);
  const [[quick], all] = [await actionsAt(server, uri, 0), await actionsAt(server, uri, 1, ['source.fixAll'])];
  expect(cli(root, ['--fix']).status).toBe(0);
  expect([quick, ...all].map((action) => applied(text, action))).toEqual([read(root, 'a/f.ts'), read(root, 'a/f.ts')]);
});

const COMMENT = 'arch-check-ignore-next-line boundary -- TODO: say why';
test.each([
  ['a/f.ts', "  import {\r\n x } from '../b/f';\r\n", `  // ${COMMENT}\r\n  import {\r\n x } from '../b/f';\r\n`],
  [
    'a/f.ts',
    `// arch-check-ignore-next-line forbid -- old\n${BAD}`,
    `// arch-check-ignore-next-line boundary, forbid -- old\n${BAD}`,
  ],
  ['a/f.vue', `<script>\n${BAD}</script>`, `<script>\n// ${COMMENT}\n${BAD}</script>`],
  ['a/f.vue', '<script src="../b/f.ts"></script>', `<!-- ${COMMENT} -->\n<script src="../b/f.ts"></script>`],
  ['a/f.tsx', "<p>\n{import('../b/f')}</p>", `<p>\n{/* ${COMMENT} */}\n{import('../b/f')}</p>`],
])('the suppression in %s silences the finding: %j', async (file, text, expected) => {
  const root = project(FILES, { ...TWO, checks: { 'unused-suppression': 'off' } });
  const [server, uri] = [await serve(root), uriOf(root, file)];
  const [{ range }] = await server.type(uri, text);
  const [action] = await actionsAt(server, uri, range.start.line);
  expect([applied(text, action), await server.type(uri, expected)]).toEqual([expected, []]);
});

test('hovering over a specifier gives the verdict of explain', async () => {
  const root = project({ ...FILES, 'a/f.ts': BAD }, TWO);
  const [server, uri] = [await serve(root), uriOf(root, 'a/f.ts')];
  await server.type(uri, BAD);
  const hover = (character) =>
    server.request('textDocument/hover', { textDocument: { uri }, position: { line: 0, character } });
  expect((await hover(9)).contents.value).toBe(
    `\`\`\`text\n${cli(root, ['explain', 'a/f.ts', 'b/f.ts']).stdout}\`\`\``,
  );
  expect(await hover(2)).toBeNull();
});
