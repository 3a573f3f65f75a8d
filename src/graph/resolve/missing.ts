// Specifiers that lead to a known place where there is no file.
import { firstOf } from '../../base/collections.js';
import { childOf, folderOf, isOutsideRoot, isSourceFile, nameOf } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import type { Site } from './site.js';

/** `via` names the alias that led to the place. */
export function noFileAt(
  context: ResolveContext,
  specifier: string,
  place: string,
  site: Site,
  via?: string,
): Resolution {
  const generated = generatedAt(context, place, site);
  if (generated) return generated;
  const { sameButForCase, ...explained } = context.explain(specifier, place, site.folder, via);
  const [file, index] = sameButForCase === undefined ? readingsOf(context, place, site) : [sameButForCase];
  return { ...explained, place: file, folderPlace: index, ignored: context.isIgnored(file!) || undefined };
}

/** The file that a framework or a generator will write at a place. A fresh clone lacks it, since git ignores it. */
export function generatedAt(context: ResolveContext, place: string, site: Site): Resolution | undefined {
  if (place === '' || isOutsideRoot(place)) return undefined;
  if (context.toolchains.at(site.folder).generates(place))
    return context.local(place.endsWith('.gen') ? readingsOf(context, place, site)[0]! : place);
  const readings = readingsOf(context, place, site);
  const { isGitIgnored } = context;
  // Asked of a name that nothing tracks, since an ignored folder may hold a tracked file such as `.gitkeep`.
  const isIgnoredFolder = (folder: string): boolean => isGitIgnored(childOf(folder, 'any name'), false);
  if (isIgnoredFolder(folderOf(place))) return context.local(readings[0]!);
  if (readings.length > 1 && isIgnoredFolder(place)) return context.local(readings[1]!);
  // A rule such as `*.js` would make every typo a generated file, so the rule must be about this very name.
  const isIgnoredByName = (file: string): boolean =>
    isGitIgnored(file, false) && !isGitIgnored(childOf(folderOf(file), `any${endingOf(file)}`), false);
  const stem = place.replace(/\.[cm]?jsx?$/, '');
  const files = [...readings, ...['.ts', '.tsx', '.js', '.d.ts', '.json'].map((ending) => stem + ending)];
  return firstOf([...files, place], (file) => (isIgnoredByName(file) ? context.local(file) : undefined));
}

function endingOf(file: string): string {
  return /(?:\.d)?\.[^./]+$/.exec(file)?.[0] ?? '';
}

const ASSET =
  /\.(?:json[5c]?|s?css|sass|less|styl|svg|png|jpe?g|gif|webp|avif|ico|wasm|node|html|mdx?|ya?ml|txt|g(?:raph)?ql|woff2?|ttf|mp[34])$/;

/** The files that a place may stand for: a file of that name, and then the index of such a folder. */
function readingsOf({ tree }: ResolveContext, place: string, { tsconfig }: Site): string[] {
  const isTyped = tsconfig !== undefined && nameOf(tsconfig.file) !== 'jsconfig.json';
  const ending = isTyped ? '.ts' : '.js';
  if (isSourceFile(place) || ASSET.test(place)) return [place];
  const index = childOf(place, `index${ending}`);
  return tree.find(place)?.kind === 'd' ? [index] : [place + ending, index];
}
