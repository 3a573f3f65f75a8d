import * as v from 'valibot';
import { below, folderOf, isInside, joinPath, nameOf, relativeSpecifier, withoutExtension } from '../base/paths.js';
import type { Placement } from '../boundaries/assign.js';
import { expected, optional } from '../config/shapes.js';
import { type Check, at } from './check.js';
import type { LocalLink, Project } from './project.js';

const whole = expected('a whole number from 0');

export const importStyle: Check<'import-style'> = {
  id: 'import-style',
  level: 'off',
  summary: "A path that is not in canonical form: the target's alias across boundaries, and relative inside one.",
  help: 'Write the specifier that the finding gives.',
  options: {
    maxParents: optional(
      v.pipe(v.number(whole), v.integer(whole), v.minValue(0, whole)),
      'How many ../ a path inside a boundary may have; 1 by default.',
    ),
  },
  *run({ config, localLinks, setting, isRefused }) {
    for (const link of localLinks('import-style')) {
      const { specifier, syntax } = link.import;
      // These name files and not modules, or carry a bundler's own syntax.
      if (syntax === 'glob' || syntax === 'reference' || syntax === 'worker' || /[?!]/.test(specifier)) continue;
      const wanted = canonical(link, setting('import-style', link.from.path).options.maxParents ?? 1, config);
      if (wanted !== undefined && wanted !== specifier && !isRefused(link))
        yield { ...at(link), message: `write "${wanted}" in place of "${specifier}"` };
    }
  },
};

function canonical(
  { from, to, import: { specifier } }: LocalLink,
  maxParents: number,
  config: Project['config'],
): string | undefined {
  if (!to.placement) return undefined;
  // The extension and a written `/index` stay as the author has them.
  const isIndex = nameOf(withoutExtension(to.path)) === 'index';
  const namesFile = withoutExtension(nameOf(specifier)) === withoutExtension(nameOf(to.path));
  const target =
    isIndex && !namesFile
      ? folderOf(to.path)
      : joinPath(folderOf(to.path), nameOf(namesFile ? specifier : withoutExtension(to.path)));
  const isOwnIndex = isIndex && folderOf(to.path) === to.placement.folder;
  const aliased = throughAlias(isOwnIndex ? to.placement.folder : target, to.placement, config);
  if (from.placement?.instance !== to.placement.instance) return aliased;
  const relative = relativeSpecifier(folderOf(from.path), target);
  if (relative.split('/').filter((part) => part === '..').length > maxParents) return aliased;
  return specifier === `${relative}/` ? specifier : relative;
}

function throughAlias(
  target: string,
  { boundary, captured }: Placement,
  config: Project['config'],
): string | undefined {
  const fill = (text: string): string => text.replace(/<([\w-]+)>/g, (_, name: string) => captured[name] ?? '');
  const bases = config.graph.aliases
    .findLast(({ prefix }) => prefix === boundary.alias)
    ?.targets.map((base) => joinPath('', fill(base)));
  if (bases?.some((base) => withoutExtension(base) === withoutExtension(target))) return fill(boundary.alias!);
  const base = bases?.find((folder) => isInside(target, folder));
  return base === undefined ? undefined : `${fill(boundary.alias!)}/${below(base, target)}`;
}
