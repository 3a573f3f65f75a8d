// The manifest has VS Code keep the extension off, and its TypeScript plugin with it, until the workspace is trusted.
import { type ExtensionContext, commands, extensions, window, workspace } from 'vscode';
import manifest from '../package.json';
import type { PluginConfig } from './plugin-config.js';
import { Servers } from './servers.js';

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, config: PluginConfig): void } | undefined;
}

const CONFIGS_AND_INSTALLS = '**/{arch-check.config.*,.arch-checkrc*,package.json,*-lock.*,*.lock}';
/** An install writes many files. */
const SETTLE_MS = 1000;

let stop: (() => Promise<void>) | undefined;

export function activate({ subscriptions }: ExtensionContext): void {
  const log = window.createOutputChannel('arch-check');
  const servers = new Servers(log);
  let queue = Promise.resolve();
  const inTurn = (step: () => Promise<void>): Promise<void> =>
    (queue = queue.then(step).catch((error: unknown) => log.appendLine(String(error))));
  const update = (): Promise<void> =>
    inTurn(async () => {
      await servers.update();
      await configurePlugin({ projects: servers.served() });
    });
  let timer: NodeJS.Timeout | undefined;
  const updateSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MS);
  };
  stop = () => {
    clearTimeout(timer);
    return inTurn(() => servers.stop());
  };

  const watcher = workspace.createFileSystemWatcher(CONFIGS_AND_INSTALLS);
  subscriptions.push(
    log,
    watcher,
    watcher.onDidCreate(updateSoon),
    watcher.onDidChange(updateSoon),
    watcher.onDidDelete(updateSoon),
    workspace.onDidOpenTextDocument(update),
    workspace.onDidChangeWorkspaceFolders(update),
    commands.registerCommand('arch-check.restart', async () => {
      await stop?.();
      servers.forgetWarnings();
      await update();
    }),
  );
  void update();
}

export async function deactivate(): Promise<void> {
  await stop?.();
}

let configured = JSON.stringify({ projects: [] });

async function configurePlugin(config: PluginConfig): Promise<void> {
  if (JSON.stringify(config) === configured) return;
  const typescript = await extensions
    .getExtension<TypeScriptExtension>('vscode.typescript-language-features')
    ?.activate();
  typescript?.getAPI(0)?.configurePlugin(manifest.contributes.typescriptServerPlugins[0]!.name, config);
  configured = JSON.stringify(config);
}
