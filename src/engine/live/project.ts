import path from 'node:path';
import { realPath, realPlace } from '../../base/files.js';
import { fromNative } from '../../base/paths.js';
import { graphResultOf } from '../build-graph.js';
import { findingsIn, runCheck } from '../check.js';
import type { LiveProject, ProjectOptions } from '../options.js';
import { LiveState } from './live-state.js';
import { Watcher } from './watcher.js';

/** Opens a project that stays open. It reads nothing until a result is asked for. */
export function openProject({ onChange, cwd = process.cwd(), ...rest }: ProjectOptions = {}): LiveProject {
  const options = { ...rest, cwd, staysOpen: true };
  const watcher = onChange && new Watcher(onChange);
  const live = new LiveState(options, 'config needed', watcher);
  const placeOf = (file: string): string => realPlace(path.resolve(cwd, file));
  // The graph knows a linked file by its real path.
  const realOf = (file: string): string => realPath(path.resolve(cwd, file));
  return {
    update: (paths) => live.markChanged(paths?.flatMap((file) => [placeOf(file), realOf(file)])),
    setText: (file, text) => live.setText(realOf(file), text),
    check: async () => (await runCheck(live, options)).result,
    async findingsIn(file) {
      const state = await live.state();
      return findingsIn(state, fromNative(state.opened.root, realOf(file)));
    },
    async graph() {
      const { opened, analysis } = await live.analysed();
      return graphResultOf(opened, analysis);
    },
    close: () => watcher?.close(),
  };
}
