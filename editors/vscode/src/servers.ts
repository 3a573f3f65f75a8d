// One server for each installed arch-check that a workspace folder or an open file calls for.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type OutputChannel, type TextDocument, Uri, languages, window, workspace } from 'vscode';
import { Client, SERVED_FILES, hasServer } from './client.js';
import { type Install, type Project, projectAround } from './project.js';

export class Servers {
  private readonly log: OutputChannel;
  /** By folder, every project that was met since the last stop. */
  private readonly projects = new Map<string, Project>();
  /** By the folder of the install. Undefined for one that could not be started. */
  private readonly clients = new Map<string, Client | undefined>();
  private readonly warnings = new Set<string>();

  constructor(log: OutputChannel) {
    this.log = log;
  }

  /** Starts what is missing, and starts over if a config or an install has come, gone or changed its version. */
  async update(): Promise<void> {
    const known = [...this.projects.values()];
    if (known.some((project) => !isDeepStrictEqual(project, projectOf(project.folder)))) await this.stop();
    for (const project of projectsInUse()) {
      if (this.projects.has(project.folder)) continue;
      this.projects.set(project.folder, project);
      await this.serve(project);
    }
  }

  async stop(): Promise<void> {
    await Promise.allSettled(Array.from(this.clients.values(), (client) => client?.dispose()));
    this.clients.clear();
    this.projects.clear();
  }

  forgetWarnings(): void {
    this.warnings.clear();
  }

  served(): Project[] {
    return [...this.projects.values()].filter(({ install }) => install && this.clients.get(install.folder));
  }

  private async serve({ folder, install }: Project): Promise<void> {
    if (!install)
      this.warn(
        `${folder} has an arch-check config, but no arch-check in node_modules. Install the project's dependencies, or add arch-check to them.`,
      );
    else if (this.clients.has(install.folder)) await this.clients.get(install.folder)?.addFolder(folder);
    else this.clients.set(install.folder, await this.start(install, folder));
  }

  private async start(install: Install, folder: string): Promise<Client | undefined> {
    const name = `arch-check ${install.version} in ${folder}`;
    const owns = (document: TextDocument): boolean => projectOfDocument(document)?.install?.folder === install.folder;
    try {
      if (await hasServer(install)) {
        const client = new Client(install, folder, owns, this.log);
        await client.start();
        this.log.appendLine(`Started ${name}.`);
        return client;
      }
      this.warn(`${name} is too old for the editor: it has no "lsp" command. Update it.`);
    } catch (error) {
      this.warn(`${name} did not start: ${error instanceof Error ? error.message : String(error)}`);
    }
    return undefined;
  }

  private warn(message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.log.appendLine(message);
    void window.showWarningMessage(message);
  }
}

function projectsInUse(): Project[] {
  return [
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => (uri.scheme === 'file' ? projectOf(uri.fsPath) : undefined)),
    ...workspace.textDocuments.map(projectOfDocument),
  ].filter((project) => project !== undefined);
}

function projectOfDocument(document: TextDocument): Project | undefined {
  const folder = path.dirname(document.uri.fsPath);
  const isServed = languages.match(SERVED_FILES, document) > 0 && !folder.split(path.sep).includes('node_modules');
  return isServed ? projectOf(folder) : undefined;
}

/** Trust covers the workspace's folders, so nothing is run for a file outside them. */
function projectOf(folder: string): Project | undefined {
  const around = workspace.getWorkspaceFolder(Uri.file(folder));
  return around && projectAround(folder, around.uri.fsPath);
}
