// The ways to write the specifier of a file.
import {
  below,
  childOf,
  folderOf,
  isInside,
  joinPath,
  nameOf,
  relativeSpecifier,
  withoutExtension,
} from '../base/paths.js';
import type { BuildSupport, Import } from '../graph/types.js';
import type { Located } from './describe.js';
import type { LocalLink, Project } from './project.js';

export interface Spelling {
  readonly specifier: string;
  readonly support: Exclude<BuildSupport, 'broken'>;
}

const CODE_ENDING = /\.[cm]?[jt]sx?$/;

/** The canonical way for an import to name a file, if there is one that resolves. */
export function canonicalSpelling(project: Project, link: LocalLink, to: Located = link.to): Spelling | undefined {
  const { from, import: item } = link;
  if (!to.placement) return undefined;
  const paths = pathsFor(item, to.path);
  const isOwnIndex = isIndex(to.path) && folderOf(to.path) === to.placement.folder;
  const aliased = (): string[] =>
    (isOwnIndex ? [to.placement!.folder] : paths).flatMap((path) => throughAlias(project, path, to) ?? []);
  if (from.placement?.instance !== to.placement.instance) return firstThatResolves(project, item, to.path, aliased());
  const relative = paths.map((path) => relativeSpecifier(folderOf(from.path), path));
  const parents = relative[0]!.split('/').filter((part) => part === '..').length;
  if (parents > (project.setting('import-style', from.path).options.maxParents ?? 1))
    return firstThatResolves(project, item, to.path, aliased());
  const isAsWritten = partsOf(item).path === `${relative[0]}/`;
  return firstThatResolves(project, item, to.path, isAsWritten ? [`${relative[0]}/`] : relative);
}

/** The specifier of an index file above an import's target, with the start that the import has now. */
export function similarSpelling(project: Project, item: Import, index: string): Spelling | undefined {
  const paths = pathsFor(item, index);
  const parts = partsOf(item).path.split('/');
  const specifiers = /^\.\.?$/.test(parts[0]!)
    ? paths.map((path) => relativeSpecifier(folderOf(item.from), path))
    : paths.flatMap((path) =>
        parts
          .slice(1)
          .map((_, cut) => [...parts.slice(0, -1 - cut), below(folderOf(index), path)].filter(Boolean).join('/')),
      );
  return firstThatResolves(project, item, index, specifiers);
}

function firstThatResolves(
  { layout: { supportOf } }: Project,
  item: Import,
  target: string,
  paths: readonly string[],
): Spelling | undefined {
  const { before, after } = partsOf(item);
  for (const path of paths) {
    const specifier = before + path + after;
    const support = specifier === item.specifier && target === item.to ? 'builds' : supportOf(item, specifier, target);
    if (support !== 'broken') return { specifier, support };
  }
  return undefined;
}

/** A specifier as its loader prefixes, its path and its query. A file may have those marks in its name too. */
export function partsOf({ specifier, to }: Import): { before: string; path: string; after: string } {
  const start = to!.includes('!') ? 0 : specifier.lastIndexOf('!') + 1;
  const marks = Array.from(specifier.slice(start).matchAll(/(?<=[^/])[?#]/g));
  const end = start + (marks.find(([mark]) => !to!.includes(mark))?.index ?? specifier.length);
  return { before: specifier.slice(0, start), path: specifier.slice(start, end), after: specifier.slice(end) };
}

function isIndex(file: string): boolean {
  return nameOf(withoutExtension(file)) === 'index';
}

/** The paths from the root that may stand for a file, the one in the author's style first. */
function pathsFor(item: Import, file: string): string[] {
  const [folder, name] = [folderOf(file), nameOf(file)];
  const written = nameOf(partsOf(item).path);
  const isNamed = (text: string, of: string): boolean =>
    `${nameOf(of)}.`.startsWith(`${text.replace(CODE_ENDING, '')}.`);
  // `./button` may stand for `button.ios.ts`, and must stay open for the other platforms.
  const isKept = file === item.to && isNamed(written, file);
  const stem = isKept ? written.replace(CODE_ENDING, '') : withoutExtension(name);
  const ending = isNamed(written, item.to!) ? CODE_ENDING.exec(written)?.[0] : undefined;
  const own = CODE_ENDING.exec(name)?.[0];
  const short = !isKept && /^index(?:\.|$)/.test(stem) ? [folder, childOf(folder, 'index')] : [childOf(folder, stem)];
  if (own === undefined) return [childOf(folder, isKept ? written : name)];
  const emitted = own === '.jsx' ? own : own.replace(/tsx?$/, 'js');
  const full = childOf(folder, stem + (isKept && ending ? ending : ending?.includes('ts') ? own : emitted));
  return ending !== undefined || (!isKept && own.length === 4 && !own.endsWith('x'))
    ? [full, ...short]
    : [...short, full];
}

function throughAlias({ config }: Project, target: string, { placement }: Located): string | undefined {
  const { boundary, captured } = placement!;
  const fill = (text: string): string => text.replace(/<([\w-]+)>/g, (_, name: string) => captured[name] ?? '');
  const bases = config.graph.aliases
    .findLast(({ prefix }) => prefix === boundary.alias)
    ?.targets.map((base) => joinPath('', fill(base)));
  if (bases?.some((base) => withoutExtension(base) === withoutExtension(target))) return fill(boundary.alias!);
  const base = bases?.find((folder) => isInside(target, folder));
  return base === undefined ? undefined : `${fill(boundary.alias!)}/${below(base, target)}`;
}
