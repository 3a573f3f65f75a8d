import { stringsOf, toList } from '../base/collections.js';
import { ConfigError, type ConfigPlace } from '../base/errors.js';
import type { KeyPath } from '../base/jsonc.js';
import type { Position } from '../base/lines.js';
import { compareText, joinPath } from '../base/paths.js';
import { withLayers } from './layers.js';
import { checkMeaning } from './meaning.js';
import { normalPatterns, parseSentence } from './patterns.js';
import {
  type Boundary,
  type CheckSettings,
  type Complaint,
  type ForbidRule,
  type Lists,
  type ResolvedConfig,
  type Stated,
  stated,
} from './resolved.js';
import { type CheckShape, checkShape, configSchema } from './schema.js';
import type { BoundaryConfig, ChecksConfig, Config, ForbidConfig, RuleLists } from './types.js';

/** A config as the user gave it. */
export interface ConfigSource {
  readonly value: unknown;
  readonly file?: string;
  readonly notes?: readonly string[];
  /** In place of `file` and `find`, for a config that is merged from several files. */
  readonly place?: (key: KeyPath) => ConfigPlace;
  readonly find?: (key: KeyPath) => Position;
  /** Whether a path from the root exists; it tells `src` the folder from `src` the package. */
  readonly exists?: (path: string) => boolean;
  /** Turns an absolute path into one from the root. */
  readonly relative?: (path: string) => string | undefined;
}

/** Validates a config, and puts it in the one form that the rest of the program reads. */
export function resolveConfig(source: ConfigSource, catalogue: readonly CheckShape[]): ResolvedConfig {
  const place = (key: KeyPath): ConfigPlace =>
    source.place?.(key) ?? { file: source.file, ...source.find?.(key), key: keyText(key) };
  refuse(checkShape(configSchema(catalogue), source.value), place);
  const config = source.value as Config;
  const plain = Object.entries(config.boundaries ?? {})
    .toSorted(([a], [b]) => compareText(a, b))
    .map(([name, boundary]) => resolveBoundary(name, boundary));
  refuse([...checkMeaning(config, plain)], place);

  const aliases = Object.entries(config.resolve?.alias ?? {}).map(([prefix, targets]) => ({
    prefix: withoutStar(prefix),
    targets: toList(targets).map((target) => aliasTarget(withoutStar(target), source)),
  }));
  const tsconfig = config.resolve?.tsconfig;
  return {
    file: source.file,
    folder: '',
    graph: {
      include: toList(config.include),
      ignore: [stringsOf(config.ignore), ...toList<unknown>(config.ignore).filter(Array.isArray)].filter(
        ({ length }) => length > 0,
      ),
      external: toList(config.resolve?.external),
      importCalls: ['jest.mock', 'vi.mock', ...toList(config.importCalls)],
      aliases: [...aliases, ...plain.flatMap(boundaryAlias)],
      conditions: toList(config.resolve?.conditions),
      tsconfig: tsconfig && (source.relative?.(tsconfig) ?? joinPath('', tsconfig)),
    },
    boundaries: withLayers(plain, config.layers ?? []),
    roles: Object.entries(config.roles ?? {})
      .toSorted(([a], [b]) => compareText(a, b))
      .map(([name, globs]) => ({ value: { name, globs: toList(globs) }, key: ['roles', name] })),
    forbid: stated(config.forbid, ['forbid']).map(resolveForbid),
    checks: resolveChecks(config.checks),
    overrides: (config.overrides ?? []).map(({ files, checks, forbid = {} }) => ({
      files: toList(files),
      forbid: new Map(Object.entries(forbid)),
      checks: resolveChecks(checks),
    })),
    place,
  };
}

export function refuse(complaints: readonly Complaint[], place: ResolvedConfig['place']): void {
  if (complaints.length === 0) return;
  const problems = complaints.map(({ key, message }) => ({ ...place(key), message }));
  throw new ConfigError(problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

export function keyText(key: KeyPath): string {
  return key.map((part, index) => (typeof part === 'number' ? `[${part}]` : index === 0 ? part : `.${part}`)).join('');
}

function resolveLists<Entry>({ allow, deny, allowTypes }: RuleLists<Entry>, key: KeyPath): Lists<Entry> {
  return {
    key,
    allow: allow === undefined ? undefined : stated<Entry>(allow, [...key, 'allow']),
    deny: stated<Entry>(deny, [...key, 'deny']),
    allowTypes: stated<Entry>(allowTypes, [...key, 'allowTypes']),
  };
}

function resolveBoundary(name: string, config: BoundaryConfig): Boundary {
  const key = ['boundaries', name];
  const patterns = (of: 'dir' | 'files' | 'projects'): Stated<string>[] =>
    stated(config[of], [...key, of]).flatMap((item) =>
      normalPatterns(item.value, of).map((value) => ({ ...item, value })),
    );
  const { entry, standalone, packages, alias, reason, severity } = config;
  return {
    ...resolveLists(config, key),
    name,
    dirs: [...patterns('dir'), ...patterns('projects').map((pattern) => ({ ...pattern, ofProjects: true }))],
    files: patterns('files'),
    except: toList(config.except),
    separate: config.separate ?? false,
    standalone: standalone === true || toList(standalone || undefined),
    packages: packages && resolveLists(packages, [...key, 'packages']),
    entry: entry === true ? true : entry ? toList(entry) : undefined,
    private: config.private ?? false,
    alias: alias && withoutStar(alias),
    tags: toList(config.tags),
    reason,
    severity,
  };
}

function resolveForbid({ value, key }: Stated<string | ForbidConfig>): ForbidRule {
  if (typeof value !== 'string') return { ...value, key, unless: toList(value.unless), reach: value.reach ?? 'direct' };
  const { from, to } = parseSentence(value)!;
  return { key, sentence: value, from: { path: from }, to: { path: to }, unless: [], reach: 'direct' };
}

function resolveChecks(checks: ChecksConfig = {}): CheckSettings {
  const given = Object.entries(checks).filter(([, setting]) => setting !== undefined);
  return Object.fromEntries(
    given.map(([id, setting]) => [
      id,
      typeof setting === 'string' ? { level: setting } : { level: setting[0], options: setting[1] },
    ]),
  );
}

/** `@/*` and `@/` mean the same as `@`. */
function withoutStar(text: string): string {
  return text.replace(/(?<=.)[/\\]\*?$/, '');
}

function aliasTarget(target: string, { exists, relative }: ConfigSource): string {
  const fromAbsolute = relative?.(target);
  const isPath = fromAbsolute !== undefined || /^[./]/.test(target) || exists?.(target.split(/[/\\]/)[0]!);
  return isPath ? `./${fromAbsolute ?? joinPath('', target)}` : target;
}

/** An alias stands for the part of each pattern that it can fill in. */
function boundaryAlias({ alias, dirs, files }: Boundary): { prefix: string; targets: string[] }[] {
  if (alias === undefined) return [];
  const targets = [...dirs, ...files].map(({ value }) => {
    const parts = value.split('/');
    const open = parts.findIndex((part) => part.includes('*') || (part.includes('<') && !alias.includes(part)));
    return `./${parts.slice(0, open < 0 ? undefined : open).join('/')}`;
  });
  return [{ prefix: alias, targets }];
}
