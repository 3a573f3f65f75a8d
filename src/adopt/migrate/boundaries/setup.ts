// The `boundaries/…` settings.
import path from 'node:path';
import { CAPTURE, captureNames } from '../../../base/captures.js';
import { groupBy, isRecord, memoize, stringsOf, toList } from '../../../base/collections.js';
import { ArchCheckError } from '../../../base/errors.js';
import { escapeRegExp, matchAnyList } from '../../../base/glob.js';
import { below, fromNative, isInside, isOutsideRoot } from '../../../base/paths.js';
import { localImports } from '../../../graph/algorithms/public.js';
import { createNamer } from '../../init/proposal.js';
import type { Migration } from '../eslint/migration.js';
import type { Settings } from '../eslint/scopes.js';
import { alternatives, fileGlobs, nameGlobs, negated, under } from '../globs.js';
import { distinct } from '../policy/conditions.js';
import { type Descriptor, asVersionReads, elementsOf, readDescriptors } from './elements.js';
import { filesFor, globsOfPattern } from './future.js';
import { partsOf } from './patterns.js';

export interface Setup {
  /** The plugin's root path, from ours. */
  readonly base: string;
  /** Those of all scopes. */
  readonly descriptors: readonly Descriptor[];
  descriptorsAt(file: string): readonly Descriptor[];
  isIgnored(file: string): boolean;
  /** Whether the options of a rule name this capture. */
  isMentioned(word: string): boolean;
  /** Some rule depends on how elements are nested. */
  readonly withParents: boolean;
  readonly legacyTemplates: boolean;
  /** The file category behind each role. */
  readonly categories: ReadonlyMap<string, string>;
  /** A file may have a category and be in no element. */
  readonly hasLooseCategory: boolean;
  readonly roleCaptures: ReadonlySet<string>;
}

const KNOWN = [
  'elements',
  'types',
  'files',
  'include',
  'ignore',
  'root-path',
  'flag-as-external',
  'legacy-templates',
  'files-single-match',
].concat('dependency-nodes', 'additional-dependency-nodes', 'elements-single-match', 'elements-single-type');
/** They change no verdict. */
const IDLE = ['cache', 'debug', 'legacy-warnings', 'alias'];

export function readSetup(migration: Migration, ruleIds: readonly string[]): Setup {
  const { scopes, scan, draft, noteOmission, root } = migration;
  const own = memoize((settings: Settings) =>
    JSON.stringify(
      Object.entries(settings)
        .filter(([key]) => key.startsWith('boundaries/'))
        .toSorted(),
    ),
  );
  const defines = (settings: Settings): boolean =>
    ['elements', 'types', 'files'].some((key) => toList(settings[`boundaries/${key}`]).length > 0);
  const inUse = scan.graph.files.map((file) => scopes.settingsOf(file.path)).filter(defines);
  const variants = [...groupBy(inUse, own).values()].toSorted((a, b) => b.length - a.length).map(([first]) => first!);
  const [main = scopes.allSettings, ...others] = variants;
  const setting = (key: string): unknown => main[`boundaries/${key}`];

  for (const id of Object.keys(Object.assign({}, main, ...others)).filter((key) => key.startsWith('boundaries/'))) {
    const key = id.slice('boundaries/'.length);
    if (!KNOWN.includes(key) && !IDLE.includes(key)) noteOmission(id, 'this setting is unknown');
    else if (KNOWN.includes(key) && others.some((other) => JSON.stringify(other[id]) !== JSON.stringify(main[id])))
      noteOmission(
        `${id} by scope`,
        key === 'elements'
          ? 'here a file is in one boundary, by the elements of its own scope; the plugin goes by those of the importer'
          : 'the one that most files have holds for all',
      );
  }
  if ((setting('elements-single-match') ?? setting('elements-single-type')) === false)
    noteOmission(
      'boundaries/elements-single-match: false',
      'a file is in one boundary, that of the first type that matches',
    );

  const base = fromNative(root, path.resolve(migration.home, stringsOf(setting('root-path'))[0] ?? ''));
  if (isOutsideRoot(base))
    throw new ArchCheckError(
      'config',
      `boundaries/root-path is ${base}, which does not hold the ESLint config. Correct it.`,
    );

  const globs = (key: string): string[][] =>
    alternatives(stringsOf(setting(key)), (list) => under(base, fileGlobs(list)));
  const [ignored, included] = [globs('ignore'), globs('include')];
  // A file outside `include` is ignored, as a target too.
  const outside = setting('include') === undefined ? [] : [included.flat().map(negated)];
  draft.ignore.push(
    ...ignored.flatMap((list): (string | string[])[] => (list[0]![0] === '!' ? [list] : list)),
    ...outside.filter(({ length }) => length > 0),
  );
  carryExternal(migration, setting('flag-as-external'), base);
  carryNodes(migration, setting('dependency-nodes'), setting('additional-dependency-nodes'));

  const options = JSON.stringify(ruleIds.flatMap((id) => scopes.stepsOf(id).map((step) => step.options)));
  const isMentioned = (word: string): boolean =>
    new RegExp(`"${escapeRegExp(word)}":|[.{]\\s*${escapeRegExp(word)}\\s*\\}`).test(options);
  const interned = memoize((json: string) => JSON.parse(json) as Descriptor);
  const descriptorsOf = memoize((settings: Settings) =>
    readDescriptors(settings['boundaries/elements'] ?? settings['boundaries/types'], noteOmission)
      .flatMap((item) => asVersionReads(item, migration.version))
      .map((item) => interned(JSON.stringify(item))),
  );
  const categories = carryFiles(migration, setting('files'), setting('files-single-match') === true, base, isMentioned);
  const descriptorsAt: Setup['descriptorsAt'] = (file) =>
    descriptorsOf(defines(scopes.settingsOf(file)) ? scopes.settingsOf(file) : main);
  const roleGlobs = [...draft.roles.values()]
    .flat()
    .flatMap(globsOfPattern)
    .filter((glob) => glob[0] !== '!');
  const categorised = [...filesFor(roleGlobs), ...migration.paths.filter(matchAnyList([roleGlobs]))];
  return {
    base,
    descriptors: [...new Set([main, ...others].flatMap(descriptorsOf))],
    descriptorsAt,
    hasLooseCategory: categorised.some((file) => elementsOf(below(base, file), descriptorsAt(file)).length === 0),
    isIgnored: matchAnyList([...ignored, ...outside]),
    isMentioned,
    withParents: ruleIds.includes('boundaries/no-private') || /"(?:relationship|parents?)":|\.parents?\./.test(options),
    legacyTemplates: setting('legacy-templates') !== false,
    categories,
    roleCaptures: new Set([...draft.roles.values()].flat().flatMap(captureNames)),
  };
}

/** `boundaries/files`, as roles. What an earlier or an exclusive descriptor keeps to itself is taken away. */
function carryFiles(
  { draft, noteOmission }: Migration,
  setting: unknown,
  singleMatch: boolean,
  base: string,
  isMentioned: Setup['isMentioned'],
): Map<string, string> {
  const descriptors = toList(setting).flatMap((item, index) => {
    if (!isRecord(item) || typeof item.category !== 'string' || stringsOf(item.pattern).length === 0) {
      noteOmission(`boundaries/files[${index}]`, 'it needs a pattern and a category');
      return [];
    }
    const lead = typeof item.basePattern === 'string' ? `${item.basePattern}/` : '';
    const names = lead ? [...toList(item.baseCapture), undefined, ...toList(item.capture)] : toList(item.capture);
    const globs = under(base, fileGlobs(stringsOf(item.pattern).map((pattern) => lead + pattern)));
    const stops = singleMatch || Boolean(item.stopMatching || item.exclusive || lead);
    return {
      category: item.category,
      globs,
      capturing: globs.map((glob) => withCaptures(glob, names, isMentioned)),
      stops,
      isExclusive: item.exclusive === true,
    };
  });
  const roles = descriptors.map((own, index) => {
    const rivals = descriptors.filter(
      (other, at) => other.category !== own.category && (at < index ? other.stops : other.isExclusive && !own.stops),
    );
    return { ...own, without: rivals.flatMap(({ globs }) => globs.map(negated)) };
  });
  const namer = createNamer();
  const categories = new Map<string, string>();
  for (const group of groupBy(roles, ({ category, without }) => JSON.stringify([category, without])).values()) {
    const globs = distinct(group.flatMap(({ capturing }) => capturing));
    if (globs.length === 0) continue;
    const name = namer(group[0]!.category);
    categories.set(name, group[0]!.category);
    draft.roles.set(name, [...globs, ...group[0]!.without]);
  }
  return categories;
}

function withCaptures(glob: string, names: readonly unknown[], isMentioned: Setup['isMentioned']): string {
  const written = partsOf(glob, names).map((part) =>
    part.map(({ text, capture }) => {
      const inner = /^\*+$/.test(text) ? text : /^(?:@?\(|\{)([\w|,.-]+).$/.exec(text)?.[1]!.replaceAll(',', '|');
      const whole = `<${String(capture)}${inner === '*' && part.length === 1 ? '' : `:${inner}`}>`;
      return typeof capture === 'string' && isMentioned(capture) && inner && whole.replace(CAPTURE, '') === ''
        ? whole
        : text;
    }),
  );
  return (glob.startsWith('./') ? './' : '') + written.map((pieces) => pieces.join('')).join('/');
}

function carryExternal({ draft, scan, noteOmission }: Migration, setting: unknown, base: string): void {
  const flags = isRecord(setting) ? setting : {};
  for (const key of ['inNodeModules', 'unresolvableAlias'].filter((name) => flags[name] === false))
    noteOmission(`boundaries/flag-as-external: ${key}`, 'a package is a package here, whether it is installed or not');
  const leaving = flags.outsideRootPath
    ? localImports(scan.graph.files).filter(({ from, to }) => isInside(from, base) && !isInside(to!, base))
    : [];
  const names = leaving
    .filter(({ specifier }) => specifier[0] !== '.')
    .map(({ specifier }) => `${/^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0]}/**`);
  if (flags.outsideRootPath)
    noteOmission(
      'boundaries/flag-as-external: outsideRootPath',
      'it holds only for the packages that are imported by name today; see resolve.external',
    );
  const external = distinct([...nameGlobs(stringsOf(flags.customSourcePatterns)), ...names]);
  if (external.length > 0) draft.resolve.external = external;
}

function carryNodes({ draft, noteOmission }: Migration, nodes: unknown, additional: unknown): void {
  const missed = ['import', 'export', 'require', 'dynamic-import'].filter(
    (form) => Array.isArray(nodes) && !nodes.includes(form),
  );
  if (missed.length > 0)
    noteOmission('boundaries/dependency-nodes', `every form of import is judged, also ${missed.join(', ')}`);
  for (const { selector } of toList(additional).filter(isRecord)) {
    const names = Array.from(
      String(selector).matchAll(/\[callee\.(?:object\.|property\.)?name=['"]?([\w$]+)['"]?\]/g),
      ([, name]) => name,
    );
    const callee = names.join('.');
    const isCall =
      /^CallExpression(?:\[callee\.[^\]]*\])+ *> *(?:Literal|TemplateLiteral)/.test(String(selector)) &&
      names.length === String(selector).split('[callee').length - 1;
    if (!isCall)
      noteOmission(
        `boundaries/additional-dependency-nodes: ${String(selector)}`,
        'only calls of a named function carry over',
      );
    else if (!['jest.mock', 'vi.mock', 'require'].includes(callee)) draft.importCalls.push(callee);
  }
}
