// Which config a folder is under, and which installed arch-check goes with it. Nothing here runs the project's code.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../src/base/collections.js';
import { CONFIG_NAMES, PACKAGE_KEY, holdsConfig } from '../../../src/base/config-names.js';
import { decodeText } from '../../../src/base/decode.js';
import { parseJsonc } from '../../../src/base/jsonc.js';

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
    name === 'package.json' ? holdsConfig(manifestIn(folder)) : fs.existsSync(path.join(folder, name)),
  );
}

function installAt(folder: string): Install | undefined {
  const { value } = parseJsonc(manifestIn(folder) ?? '{}');
  if (!isRecord(value) || !isRecord(value.bin)) return undefined;
  const real = fs.realpathSync(folder);
  return { folder: real, version: String(value.version), bin: path.join(real, String(value.bin[PACKAGE_KEY])) };
}

function manifestIn(folder: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(path.join(folder, 'package.json')));
  } catch {
    return undefined;
  }
}
