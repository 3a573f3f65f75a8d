import path from 'node:path';
import { digest } from '../../../base/on-demand.js';
import { type Checkout, askGit, textOf } from './checkout.js';

/** What git's config says about ignoring files. */
export interface GitSettings {
  /** Files of patterns that hold in the whole repository, the weakest first. They need not exist. */
  readonly excludeFiles: readonly string[];
  readonly ignoreCase: boolean;
}

interface ConfigEntry {
  /** Undefined for an entry from the environment. */
  readonly file: string | undefined;
  readonly key: string;
  /** Undefined for a key that stands alone, which means true. */
  readonly value: string | undefined;
}

const CONFIG_VARIABLES = /^(?:GIT_CONFIG_\w+|XDG_CONFIG_HOME|HOME|USERPROFILE)$/;

/** The settings, and every file that could change them. Undefined where git is missing or refuses. */
export function readSettings(checkout: Checkout): { settings: GitSettings; sources: string[] } | undefined {
  const entries = configEntries(checkout);
  const last = (wanted: string): ConfigEntry | undefined => entries.findLast(({ key }) => key === wanted);
  // In a repository that it does not trust, git lists only the user's config, and does not fail.
  if (!last('core.repositoryformatversion')) return undefined;
  const personal = last('core.excludesfile')?.value ?? userFile('ignore');
  const ignoreCase = last('core.ignorecase');
  const settings = {
    excludeFiles: [
      ...(personal === '' ? [] : [expand(personal, checkout.top)]),
      path.join(checkout.commonFolder, 'info', 'exclude'),
    ],
    ignoreCase: ignoreCase !== undefined && !/^(?:false|no|off|0|)$/i.test(ignoreCase.value ?? 'true'),
  };
  return { settings, sources: [...new Set([...usualSources(checkout), ...namedSources(checkout, entries)])] };
}

/** Differs whenever git could give other settings. A digest, since a config may hold secrets. */
export function settingsStamp({ commonFolder }: Checkout, sources: readonly string[]): string {
  const names = Object.keys(process.env).filter((name) => CONFIG_VARIABLES.test(name));
  const variables = names.toSorted().map((name) => [name, process.env[name]]);
  return digest(JSON.stringify([commonFolder, variables, sources.map(textOf)]));
}

function configEntries(checkout: Checkout): ConfigEntry[] {
  const records = askGit(checkout, ['config', '--list', '--show-origin', '-z']) ?? [];
  const entries: ConfigEntry[] = [];
  for (let at = 0; at + 1 < records.length; at += 2) {
    const origin = records[at]!;
    const [key = '', ...lines] = records[at + 1]!.split('\n');
    const file = origin.startsWith('file:') ? path.resolve(checkout.top, origin.slice('file:'.length)) : undefined;
    entries.push({ file, key, value: lines.length > 0 ? lines.join('\n') : undefined });
  }
  return entries;
}

/** Git lists nothing of a file that is empty or missing, yet would read it once it has content. */
function usualSources({ gitFolder, commonFolder }: Checkout): string[] {
  const { GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env;
  return [
    GIT_CONFIG_SYSTEM,
    ...(GIT_CONFIG_GLOBAL === undefined ? [userFile('config'), path.join(home(), '.gitconfig')] : [GIT_CONFIG_GLOBAL]),
    path.join(commonFolder, 'config'),
    path.join(gitFolder, 'config.worktree'),
  ];
}

function* namedSources({ top, gitFolder }: Checkout, entries: readonly ConfigEntry[]): Generator<string> {
  for (const { file, key, value } of entries) {
    if (file) yield file;
    if (value && /^include(?:if\..*)?\.path$/.test(key)) yield expand(value, file ? path.dirname(file) : top);
    if (key.startsWith('includeif.onbranch:')) yield path.join(gitFolder, 'HEAD');
  }
}

function expand(file: string, folder: string): string {
  return file.startsWith('~/') ? path.join(home(), file.slice(2)) : path.resolve(folder, file);
}

function userFile(name: string): string {
  return path.join(process.env.XDG_CONFIG_HOME || path.join(home(), '.config'), 'git', name);
}

function home(): string {
  return process.env.HOME ?? process.env.USERPROFILE ?? '';
}
