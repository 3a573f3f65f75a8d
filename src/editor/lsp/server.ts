// `arch-check lsp`: connects the protocol's messages to the session.
import { Console } from 'node:console';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  type InitializeParams,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
} from 'vscode-languageserver/node';
import { VERSION } from '../../base/version.js';
import { FIX_ALL, actionsFor } from './actions.js';
import { hoverAt } from './hover.js';
import { Session } from './session.js';

/** The connection ends the process. */
export function serve(): Promise<never> {
  // A config may print, and stdout carries the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const session = new Session(connection);
  let tellsOfFolders = false;

  connection.onInitialize((params) => {
    session.changeFolders(folderUris(params), []);
    tellsOfFolders = params.capabilities.workspace?.workspaceFolders === true;
    return {
      serverInfo: { name: 'arch-check', version: VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
        hoverProvider: true,
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => {
    if (tellsOfFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        session.changeFolders(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        );
        session.refresh();
      });
    session.refresh();
  });
  documents.onDidChangeContent(({ document }) => session.change(document));
  documents.onDidSave(() => session.refresh());
  documents.onDidClose(({ document }) => session.close(document.uri));
  connection.onCodeAction(async (params) => {
    const judged = await session.judged(params.textDocument.uri);
    return judged ? actionsFor(judged, params) : [];
  });
  connection.onHover(async ({ textDocument, position }) => {
    const judged = await session.judged(textDocument.uri);
    return judged ? hoverAt(judged, position) : null;
  });
  documents.listen(connection);
  connection.listen();
  return new Promise(() => {});
}

function folderUris({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
}
