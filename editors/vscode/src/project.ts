// Which config a folder is under, and which installed arch-check goes with it. Nothing here runs the project's code.
import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_NAMES, PACKAGE_KEY } from '../../../src/base/config-names.js';

export interface Install {
  /** The real path of the package. */
  readonly folder: string;
  readonly version: string;
  readonly bin: string;
}

export interface Project {
  /** The folder of the config, or the workspace folder where the config is above that. */
  readonly folder: string;
  readonly install: Install | undefined;
}

/** Undefined where there is no config in the folder or above it. */
export function projectAround(folder: string, workspaceFolder: string): Project | undefined {
  const configFolder = foldersUpward(folder).find(hasConfig);
  if (configFolder === undefined) return undefined;
  const top = contains(workspaceFolder, configFolder) ? configFolder : workspaceFolder;
  const installs = foldersUpward(top).map((above) => installAt(path.join(above, 'node_modules', PACKAGE_KEY)));
  return { folder: top, install: installs.find((install) => install !== undefined) };
}

export function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function foldersUpward(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpward(parent)];
}

function hasConfig(folder: string): boolean {
  return CONFIG_NAMES.some((name) =>
    name === 'package.json' ? manifestIn(folder)?.[PACKAGE_KEY] !== undefined : fs.existsSync(path.join(folder, name)),
  );
}

function installAt(folder: string): Install | undefined {
  const manifest = manifestIn(folder);
  const bin = manifest?.bin?.[PACKAGE_KEY];
  if (typeof bin !== 'string') return undefined;
  const real = fs.realpathSync(folder);
  return { folder: real, version: String(manifest?.version), bin: path.join(real, bin) };
}

interface Manifest {
  readonly version?: unknown;
  readonly bin?: Record<string, unknown>;
  readonly [PACKAGE_KEY]?: unknown;
}

function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}
