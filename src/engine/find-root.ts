import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError } from '../base/errors.js';
import { realPath, realPlace } from '../base/files.js';
import { configsIn, findConfigs } from '../config/find.js';
import type { Overlay } from '../graph/files/tree.js';
import type { GraphOptions } from './options.js';

export interface FoundRoot {
  readonly cwd: string;
  readonly root: string;
  /** The config file. One that was named need not exist. */
  readonly file: string | undefined;
  /** The other config files in the root. */
  readonly unused: readonly string[];
}

export function findRoot({
  cwd: typed = process.cwd(),
  config,
  overlay,
}: GraphOptions & { readonly overlay?: Overlay }): FoundRoot {
  if (!fs.statSync(typed, { throwIfNoEntry: false })?.isDirectory())
    throw new ArchCheckError('usage', `there is no folder ${typed}.`);
  const cwd = realPath(typed);
  const named = typeof config === 'string' ? realPlace(path.resolve(cwd, config)) : undefined;
  if (named !== undefined && fs.statSync(named, { throwIfNoEntry: false })?.isDirectory()) {
    const root = realPath(named);
    return { cwd, root, file: configsIn(root)[0], unused: [] };
  }
  const [file, ...unused] = named !== undefined ? [named] : config === undefined ? findConfigs(cwd, overlay) : [];
  return { cwd, root: file === undefined ? cwd : path.dirname(file), file, unused };
}
