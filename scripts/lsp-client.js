// A small client of `arch-check lsp`, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { StreamMessageReader, StreamMessageWriter, createMessageConnection } from 'vscode-languageserver/node';

const BIN = path.join(import.meta.dirname, '../bin/arch-check.js');

export const uriOf = (...parts) => pathToFileURL(path.join(...parts)).href;

export async function startServer(...folders) {
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const [latest, versions, messages] = [new Map(), new Map(), []];
  let wake = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    latest.set(params.uri, params);
    wake();
  });
  connection.onNotification('window/showMessage', ({ message }) => messages.push(message));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    workspaceFolders: folders.map((folder) => ({ uri: uriOf(folder), name: path.basename(folder) })),
    capabilities: { workspace: { workspaceFolders: true } },
  });
  await connection.sendNotification('initialized', {});

  return {
    pid: child.pid,
    messages,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => connection.sendNotification(method, params),
    diagnostics: (uri) => latest.get(uri)?.diagnostics,
    /** Opens the document or replaces its text, and resolves to the diagnostics for that very text. */
    async type(uri, text) {
      const version = (versions.get(uri) ?? 0) + 1;
      versions.set(uri, version);
      await (version === 1
        ? connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } })
        : connection.sendNotification('textDocument/didChange', {
            textDocument: { uri, version },
            contentChanges: [{ text }],
          }));
      while (latest.get(uri)?.version !== version) await new Promise((resolve) => (wake = resolve));
      return latest.get(uri).diagnostics;
    },
    /** Resolves to the exit code. */
    async stop() {
      const exited = new Promise((resolve) => child.once('exit', resolve));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const code = await exited;
      connection.dispose();
      return code;
    },
  };
}
