import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { startServer, uriOf } from '../../scripts/lsp-client.js';
import { writeAtomically } from '../../src/base/files.js';
import { Folders } from '../../src/editor/lsp/places.js';
import { REPO, TWO, cli, importing, project, read } from '../helpers.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

describe('a rename over an open file', () => {
  test.each(['EPERM', 'EBUSY', 'EACCES'])('is tried again after %s', (code) => {
    const root = project({ 'a.txt': 'old' });
    vi.spyOn(fs, 'renameSync').mockImplementationOnce(failing(code)).mockImplementationOnce(failing(code));
    writeAtomically(path.join(root, 'a.txt'), 'new');
    expect([read(root, 'a.txt'), fs.readdirSync(root)]).toEqual(['new', ['a.txt']]);
  });

  test.each([
    ['EBUSY', 9],
    ['ENOSPC', 1],
  ])('gives up on %s after %i tries, and leaves all as it was', (code, tries) => {
    const root = project({ 'a.txt': 'old' });
    const rename = vi.spyOn(fs, 'renameSync').mockImplementation(failing(code));
    expect(() => writeAtomically(path.join(root, 'a.txt'), 'new')).toThrow(code);
    expect([rename.mock.calls.length, read(root, 'a.txt'), fs.readdirSync(root)]).toEqual([tries, 'old', ['a.txt']]);
  });
});

test('findings, failures and the help are printed where fstat of the output fails', () => {
  const preload = `const fs = require('fs'), { fstatSync } = fs;
    fs.fstatSync = (fd, ...rest) => fstatSync(fd === 1 || fd === 2 ? 9999 : fd, ...rest);
    Object.defineProperty(process, 'stdout', { get: () => fs.fstatSync(1) });`;
  const root = project({ 'a/use.ts': importing('../b/x'), 'b/x.ts': '' }, TWO);
  const env = { NODE_OPTIONS: `--require "${path.join(project({ 'preload.cjs': preload }), 'preload.cjs')}"` };
  expect(cli(root, [], env)).toMatchObject({ status: 1, stdout: expect.stringContaining('a may not import b') });
  expect(cli(root, ['nowhere'], env)).toMatchObject({ status: 2, stderr: expect.stringContaining('nowhere') });
  expect(cli(root, ['--help'], env)).toMatchObject({ status: 0, stdout: expect.stringContaining('Exit codes') });
});

describe('the language server', () => {
  test('keeps the spelling of the client, inside the workspace and above it', () => {
    const root = project({ 'web/a.ts': '' });
    const spelled = uriOf(root).replace('project-', 'project%2D');
    const folders = new Folders();
    folders.change([`${spelled}/web`], []);
    expect(folders.uriOf(path.join(root, 'web/a b.ts'))).toBe(`${spelled}/web/a%20b.ts`);
    expect(folders.uriOf(path.join(root, 'config.ts'))).toBe(`${spelled}/config.ts`);
  });

  test('judges a wrongly cased document as the file that it opens', async () => {
    const root = project({ 'a/use.ts': '', 'b/x.ts': '' }, TWO);
    vi.stubEnv('NODE_OPTIONS', `--require "${path.join(REPO, 'test/lenient-disk.cjs')}"`);
    const server = await startServer(root);
    const diagnostics = await server.type(uriOf(root, 'A/Use.ts'), importing('../b/x'));
    await server.stop();
    expect(diagnostics.map(({ code }) => code)).toEqual(['boundary']);
  });
});
