// The files that a config is made from, as an overlay shows them.
import fs from 'node:fs';
import path from 'node:path';
import { realPath } from '../base/files.js';
import { fromNative } from '../base/paths.js';

export interface ConfigOverlay {
  readonly contents: ReadonlyMap<string, Buffer>;
  readonly hidden: ReadonlySet<string>;
}

export interface ConfigFiles {
  readonly root: string;
  readonly overlay?: ConfigOverlay;
  /** Gathers each path from the root that was read or looked for. */
  readonly inputs: Set<string>;
}

export function hasFile({ root, overlay, inputs }: ConfigFiles, file: string): boolean {
  const name = fromNative(root, file);
  if (overlay?.contents.has(name)) return true;
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  if (!stats?.isDirectory()) inputs.add(name);
  return stats?.isFile() === true && !overlay?.hidden.has(name);
}

export function readFile({ root, overlay, inputs }: ConfigFiles, file: string): Buffer {
  const name = fromNative(root, file);
  const native = path.resolve(root, file);
  // Git and editors know a file behind a link by its real name.
  const realName = fs.existsSync(native) ? fromNative(root, realPath(native)) : name;
  inputs.add(name).add(realName);
  return overlay?.contents.get(name) ?? overlay?.contents.get(realName) ?? fs.readFileSync(native);
}
