// The open documents and the workspace folders, and the diagnostics that the client has for them.
import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type Connection, type Diagnostic, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import { causeOf } from '../../base/errors.js';
import { fromNative, isSourceFile } from '../../base/paths.js';
import { POLL_MS } from '../../engine/live/watcher.js';
import { type Root, Roots, contains, realPathOf } from '../roots.js';
import { type JudgedDocument, configDiagnostics, diagnosticsOf, failureDiagnostics } from './diagnostics.js';
import { Folders, nativeOf } from './places.js';

interface OpenFile {
  readonly document: TextDocument;
  readonly real: string;
}

/** Beside source files, a config, a baseline or a manifest can change what is found. */
const SETTINGS_FILE = /\.(?:jsonc?|ya?ml|arch-checkrc)$/;

export class Session {
  private readonly connection: Connection;
  private readonly roots = new Roots(() => this.refresh());
  private readonly folders = new Folders();
  private readonly files = new Map<string, OpenFile>();
  /** By URI, what the client was last sent. */
  private readonly published = new Map<string, string>();
  private readonly brokenRoots = new Set<string>();
  private isStale = false;
  private isRefreshing = false;
  private retry: NodeJS.Timeout | undefined;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders.change(added, removed);
  }

  change(document: TextDocument): void {
    const native = nativeOf(document.uri);
    if (native === undefined || !(isSourceFile(native) || SETTINGS_FILE.test(native))) return;
    const real = this.files.get(document.uri)?.real ?? realPathOf(native);
    if (real.split(path.sep).includes('node_modules')) return;
    if (!this.files.has(document.uri)) this.folders.learn(document.uri);
    this.files.set(document.uri, { document, real });
    this.roots.setText(real, document.getText());
    this.refresh();
  }

  close(uri: string): void {
    const open = this.files.get(uri);
    if (!open) return;
    this.files.delete(uri);
    this.roots.setText(open.real, undefined);
    this.refresh();
  }

  /** Undefined where no config judges the document, or that config is broken. */
  async judged(uri: string): Promise<JudgedDocument | undefined> {
    const open = this.files.get(uri);
    const root = open && (await this.rootOf(open));
    const state = await root?.live.state().catch(() => undefined);
    return state && { ...open!, state, file: fromNative(root!.folder, open!.real), uriOf: this.uriOf };
  }

  /** There is no timer to wait for: the changes that come in during one pass share the next. */
  refresh(): void {
    this.isStale = true;
    if (this.isRefreshing) return;
    this.isRefreshing = true;
    setImmediate(async () => {
      this.isStale = false;
      await this.publishAll().catch((error: unknown) => this.connection.console.error(causeOf(error)));
      this.isRefreshing = false;
      if (this.isStale) this.refresh();
    });
  }

  private readonly uriOf = (real: string): string =>
    [...this.files.values()].find((open) => open.real === real)?.document.uri ?? this.folders.uriOf(real);

  private async rootOf({ real }: OpenFile): Promise<Root | undefined> {
    return this.folders.cover(real) ? this.roots.around(path.dirname(real)) : undefined;
  }

  private async publishAll(): Promise<void> {
    const filesByRoot = new Map<Root | undefined, OpenFile[]>();
    for (const folder of this.folders.all()) filesByRoot.set(await this.roots.around(folder), []);
    for (const open of this.files.values()) {
      const root = await this.rootOf(open);
      filesByRoot.set(root, [...(filesByRoot.get(root) ?? []), open]);
    }
    const found = new Map<string, Diagnostic[]>();
    for (const [root, files] of filesByRoot)
      if (root) for (const [uri, list] of await this.diagnose(root, files)) found.set(uri, list);
    // The texts have moved on, so these places may be wrong already.
    if (this.isStale) return;
    for (const uri of new Set([...this.files.keys(), ...found.keys(), ...this.published.keys()]))
      this.publish(uri, found.get(uri) ?? []);

    // A root inside a workspace folder stays open for its next file.
    const inUse = new Set(Array.from(filesByRoot.keys(), (root) => root?.folder));
    this.roots.closeUnless((folder) => inUse.has(folder) || this.folders.all().some((top) => contains(top, folder)));
    // Nothing watches a folder that has no config, and "init" may be about to write one.
    clearTimeout(this.retry);
    if (filesByRoot.get(undefined)?.length) this.retry = setTimeout(() => this.refresh(), POLL_MS).unref();
  }

  private async diagnose({ folder, live }: Root, files: readonly OpenFile[]): Promise<Map<string, Diagnostic[]>> {
    try {
      const state = await live.state();
      const found = configDiagnostics(state, this.uriOf);
      for (const open of files)
        found.set(
          open.document.uri,
          diagnosticsOf({ ...open, state, file: fromNative(folder, open.real), uriOf: this.uriOf }),
        );
      this.brokenRoots.delete(folder);
      return found;
    } catch (error) {
      const found = failureDiagnostics(error, folder, this.uriOf);
      // Some editors show only the diagnostics of open files, where all would now look well.
      if (!this.brokenRoots.has(folder) && ![...found.keys()].some((uri) => this.files.has(uri))) {
        const message = `arch-check cannot check ${folder}: ${causeOf(error)}`;
        void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      }
      this.brokenRoots.add(folder);
      return found;
    }
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    const version = this.files.get(uri)?.document.version;
    const sent = JSON.stringify([version, diagnostics]);
    const isBlank = version === undefined && diagnostics.length === 0;
    if (sent === this.published.get(uri) || (isBlank && !this.published.has(uri))) return;
    if (isBlank) this.published.delete(uri);
    else this.published.set(uri, sent);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
