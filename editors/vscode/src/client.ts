// The client of one installed arch-check.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { type OutputChannel, type TextDocument, Uri } from 'vscode';
import {
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  LanguageClient,
  TransportKind,
  type WorkspaceFolder,
} from 'vscode-languageclient/node';
import type { Install } from './project.js';

/** Source files, and the files that can be a config, a baseline or a manifest. */
export const SERVED_FILES = {
  scheme: 'file',
  pattern: '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,json,jsonc,yaml,yml,arch-checkrc}',
};

/** An older arch-check would take `lsp` for a path to check. Throws if it does not run at all. */
export async function hasServer({ bin }: Install): Promise<boolean> {
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' }, timeout: 30_000 };
  const { stdout } = await promisify(execFile)(process.execPath, [bin, 'lsp', '--help'], options);
  return stdout.includes('arch-check lsp');
}

export class Client extends LanguageClient {
  private readonly folders: string[];

  constructor(install: Install, folder: string, owns: (document: TextDocument) => boolean, log: OutputChannel) {
    super(
      'arch-check',
      { module: install.bin, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: [SERVED_FILES],
        outputChannel: log,
        // With this set, the library leaves it to us which folders the server hears of.
        workspaceFolder: { uri: Uri.file(folder), name: path.basename(folder), index: 0 },
        // A server ignores all else about a document that was never opened in it.
        middleware: { didOpen: async (document, next) => (owns(document) ? next(document) : undefined) },
      },
    );
    this.folders = [folder];
  }

  async addFolder(folder: string): Promise<void> {
    this.folders.push(folder);
    const event = { added: [workspaceFolderAt(folder)], removed: [] };
    if (this.isRunning()) await this.sendNotification(DidChangeWorkspaceFoldersNotification.type, { event });
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.workspaceFolders = this.folders.map(workspaceFolderAt);
    params.capabilities.workspace = { ...params.capabilities.workspace, workspaceFolders: true };
  }
}

function workspaceFolderAt(folder: string): WorkspaceFolder {
  return { uri: Uri.file(folder).toString(), name: path.basename(folder) };
}
