import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError } from '../base/errors.js';
import { realPlace } from '../base/files.js';
import { configsIn, findConfigs } from '../config/find.js';
import type { GraphOptions } from './options.js';

/** The root that the options mean, and its config file, which need not exist. */
export function findRoot({ cwd: typed = process.cwd(), config }: Pick<GraphOptions, 'cwd' | 'config'>): {
  root: string;
  file?: string;
} {
  if (!fs.statSync(typed, { throwIfNoEntry: false })?.isDirectory())
    throw new ArchCheckError('usage', `there is no folder ${typed}.`);
  const cwd = fs.realpathSync.native(typed);
  const named = typeof config === 'string' ? realPlace(path.resolve(cwd, config)) : undefined;
  if (named !== undefined && fs.statSync(named, { throwIfNoEntry: false })?.isDirectory()) {
    const root = fs.realpathSync.native(named);
    return { root, file: configsIn(root)[0] };
  }
  const file = named ?? (config === undefined ? findConfigs(cwd)[0] : undefined);
  return { root: file === undefined ? cwd : path.dirname(file), file };
}
