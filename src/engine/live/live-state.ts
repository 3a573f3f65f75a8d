// The one engine: it holds the graph and the findings, takes changes, and redoes only what they affect.
import path from 'node:path';
import { CONFIG_NAMES } from '../../base/config-names.js';
import { ConfigError } from '../../base/errors.js';
import { fromNative } from '../../base/paths.js';
import type { Overlay } from '../../graph/files/tree.js';
import type { ScanObserver } from '../../graph/scan.js';
import { areOnlyEdits } from '../../graph/store/edit.js';
import { type Analysis, analyse } from '../analysis.js';
import { BASELINE_FILE } from '../baseline/file.js';
import { findRoot } from '../find-root.js';
import { type ConfiguredRoot, open } from '../open.js';
import { type State, type StateOptions, baselineFileOf, judge } from '../state.js';
import type { Watcher } from './watcher.js';

export interface Analysed {
  readonly opened: ConfiguredRoot;
  readonly analysis: Analysis;
}

/** What has happened since the last analysis, by absolute path. */
interface Pending {
  readonly onDisk: Set<string>;
  readonly inEditor: Set<string>;
  /** Anything on the disk may have changed. */
  isUnknown: boolean;
}

const nothingPending = (): Pending => ({ onDisk: new Set(), inEditor: new Set(), isUnknown: false });

export class LiveState {
  /** Told of the phases of the next update. */
  observer: ScanObserver = {};
  private readonly options: StateOptions;
  private readonly need: Parameters<typeof open>[1];
  private readonly watcher: Watcher | undefined;
  private readonly texts = new Map<string, Buffer>();
  private pending = nothingPending();
  private current: Analysed | undefined;
  private judged: State | undefined;
  /** Updates run one after another. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(options: StateOptions, need: Parameters<typeof open>[1] = 'config needed', watcher?: Watcher) {
    this.options = options;
    this.need = need;
    this.watcher = watcher;
  }

  /** Paths are absolute and real. Without any, everything is looked at again. */
  markChanged(files?: Iterable<string>): void {
    if (files === undefined) this.pending.isUnknown = true;
    for (const file of files ?? []) this.pending.onDisk.add(file);
  }

  setText(file: string, text: string | undefined): void {
    const content = text === undefined ? undefined : Buffer.from(text);
    const old = this.texts.get(file);
    if (content && old ? content.equals(old) : content === old) return;
    if (content) this.texts.set(file, content);
    else this.texts.delete(file);
    this.pending.inEditor.add(file);
  }

  /** The config and the graph as they are now. After a failure, the next call tries again. */
  analysed(): Promise<Analysed> {
    return this.inTurn(() => this.catchUp());
  }

  state(): Promise<State> {
    return this.inTurn(async () => {
      const [before, { opened, analysis }] = [this.current, await this.catchUp()];
      if (this.judged?.analysis === analysis) return this.judged;
      const last = this.judged?.analysis === before?.analysis ? this.judged : undefined;
      return (this.judged = judge(opened, analysis, { ...this.options, ...this.observer }, last));
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  private async catchUp(): Promise<Analysed> {
    this.markChanged(this.watcher ? this.watcher.takeChanges() : []);
    const { pending, current } = this;
    if (current && !pending.isUnknown && pending.onDisk.size + pending.inEditor.size === 0) return current;
    this.pending = nothingPending();
    try {
      return (this.current = await this.analyseAfter(pending));
    } catch (error) {
      this.markChanged(pending.isUnknown ? undefined : [...pending.onDisk, ...pending.inEditor]);
      throw error;
    }
  }

  private async analyseAfter(pending: Pending): Promise<Analysed> {
    const { current, watcher } = this;
    const options = { ...this.options, ...this.observer, onLook: watcher?.onLook };
    const opened = this.stillOpened(pending) ?? (await this.reopen(options));
    const changed = pending.isUnknown ? undefined : new Set(pathsFrom(opened.root, pending.onDisk));
    return { opened, analysis: await analyse(opened, options, current && { analysis: current.analysis, changed }) };
  }

  /** The config stands while only the content of source files changes that it does not import. */
  private stillOpened({ onDisk, inEditor, isUnknown }: Pending): ConfiguredRoot | undefined {
    if (!this.current || isUnknown) return undefined;
    const { opened, analysis } = this.current;
    const paths = new Set(pathsFrom(opened.root, [...onDisk, ...inEditor]));
    const overlay = this.options.staged ? opened.overlay : this.overlayFor(opened.root);
    const stands = !opened.inputs.some((input) => paths.has(input)) && areOnlyEdits(analysis, paths, overlay);
    return stands ? { ...opened, overlay } : undefined;
  }

  private async reopen(options: StateOptions): Promise<ConfiguredRoot> {
    if (!options.staysOpen) return open(options, this.need);
    const { root, file } = findRoot(options);
    const watch = (inputs: readonly string[] = []): void => {
      for (const input of inputs) this.watcher?.onLook('file', path.resolve(root, input));
    };
    watch([...CONFIG_NAMES, BASELINE_FILE, ...(file === undefined ? [] : [file])]);
    try {
      const opened = await open({ ...options, overlay: this.overlayFor(root) }, this.need);
      watch([...opened.inputs, ...opened.subconfigs.map(baselineFileOf)]);
      return opened;
    } catch (error) {
      watch(error instanceof ConfigError ? error.inputs : []);
      throw error;
    }
  }

  private overlayFor(root: string): Overlay | undefined {
    if (this.texts.size === 0) return undefined;
    return {
      contents: new Map(Array.from(this.texts, ([file, text]) => [fromNative(root, file), text])),
      hidden: new Set(),
    };
  }
}

function pathsFrom(root: string, files: Iterable<string>): string[] {
  return Array.from(files, (file) => fromNative(root, file));
}
