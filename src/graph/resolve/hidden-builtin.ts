// A project's own `constants` or `domain`, which a bundler finds before Node's module of that name.
import { firstOf } from '../../base/collections.js';
import { folderOf, isInside } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import { atPath } from './at-path.js';
import type { ResolveContext } from './context.js';
import type { Site } from './site.js';
import { STAND_IN } from './toolchain/candidates.js';

/** Node has deprecated these, so code that has a module of that name means its own. */
const DEPRECATED = new Set(['constants', 'domain', 'sys']);

/** Configs and scripts run in Node, past the bundler, so only the code around the target counts. */
export function inPlaceOfBuiltin(context: ResolveContext, specifier: string, site: Site): Resolution | undefined {
  return firstOf(context.toolchains.at(site.folder).candidates(specifier), ({ target, isPackage, via }) => {
    if (isPackage || STAND_IN.test(target) || !isInside(site.folder, folderOf(target))) return undefined;
    const isOwn = DEPRECATED.has(specifier) || (via !== undefined && context.tree.find(target)?.kind === 'd');
    return isOwn ? atPath(context, target, site) : undefined;
  });
}
