// The projects of the thread that ESLint and tsserver ask.
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ArchCheckError } from '../../base/errors.js';
import { fromNative } from '../../base/paths.js';
import type { State } from '../../engine/state.js';
import { savedText } from '../marks.js';
import { Roots, realPathOf } from '../roots.js';

export interface FileState {
  readonly state: State;
  /** The file, from the root. */
  readonly file: string;
}

const roots = new Roots();
/** Neither client says when a file is closed, so only the last one's unsaved text is kept. */
let unsaved: string | undefined;

/** The project around a file, with this text in place of what the disk has. */
export async function stateWith(native: string, text: string): Promise<FileState> {
  // Two turns of the loop deliver the watchers' events for all that was written before the question.
  await setImmediate();
  await setImmediate();
  const real = realPathOf(native);
  if (unsaved !== undefined && unsaved !== real) roots.setText(unsaved, undefined);
  unsaved = savedText(real) === text ? undefined : real;
  roots.setText(real, unsaved === undefined ? undefined : text);
  const root = await roots.around(path.dirname(real));
  if (!root)
    throw new ArchCheckError(
      'config-missing',
      `no config found in ${path.dirname(real)} or above it. Run "arch-check init" to write one.`,
    );
  return { state: await root.live.state(), file: fromNative(root.folder, real) };
}
