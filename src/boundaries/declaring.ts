// The remedy for an import that `declared` refuses.
import { childOf, isInside } from '../base/paths.js';
import type { PackageInfo } from '../graph/resolve/packages/package-info.js';
import type { Import } from '../graph/types.js';
import type { Link } from './describe.js';

const FIELDS = [
  ['prod', 'dependencies'],
  ['peer', 'peerDependencies'],
  ['dev', 'devDependencies'],
  ['optional', 'optionalDependencies'],
] as const;

/** Adds to a finding's help which line in which package.json would let the import pass, if one would. */
export function withDeclaringHelp(
  help: string,
  link: Link<Import>,
  packages: readonly PackageInfo[],
  passes: (link: Link) => boolean,
): string {
  const [, field] = FIELDS.find(([kind]) => passes({ ...link, from: { ...link.from, declared: () => [kind] } })) ?? [];
  const { from, to, origin } = link.import;
  if (!field || link.from.declared(link.import).length === 0) return help;
  const packageOf = (file: string): PackageInfo | undefined =>
    packages.findLast(({ folder }) => isInside(file, folder));
  const name = origin === 'local' ? packageOf(to!)?.name : to;
  const own = packageOf(from);
  return own && name ? `${help}. List "${name}" under "${field}" in ${childOf(own.folder, 'package.json')}.` : help;
}
