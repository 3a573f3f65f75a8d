import { toList } from '../base/collections.js';
import { matchAny, nameRegExp } from '../base/glob.js';
import { isInside } from '../base/paths.js';
import { type Listing, manifestOf } from '../boundaries/declared.js';
import type { Project } from '../boundaries/project.js';
import { flag, optional, texts } from '../config/shapes.js';
import { isUnresolved } from '../graph/algorithms/unresolved.js';
import type { Import } from '../graph/types.js';
import { type Check, at } from './check.js';
import { createIgnoreTest, isOnlyForTypes, listedImports } from './listed-imports.js';

export const undeclaredPackage: Check<'undeclared-package'> = {
  id: 'undeclared-package',
  level: 'off',
  summary: "An import of a package that the importer's package.json does not list.",
  help: 'Add the package to that package.json.',
  options: {
    ignore: optional(texts, 'Package name patterns to leave out.'),
    inherit: optional(flag, 'false leaves out the package.json files above.'),
  },
  *run(project) {
    const isIgnored = createIgnoreTest();
    for (const file of project.files('undeclared-package')) {
      const { options } = project.setting('undeclared-package', file.path);
      for (const { item, listing } of listedImports(project, file, options.inherit)) {
        if (listing.by || isIgnored(options.ignore, item, listing) || isNestedPath(item, listing)) continue;
        if (listing.types && isOnlyForTypes(project, item)) continue;
        // `unresolved` already says that this is probably an alias.
        if (isUnresolved(item) && isReportedAsAlias(project, item)) continue;
        yield {
          ...at(project.architecture.link(item)),
          message: `${listing.name} is not listed in ${manifestOf(listing.own)}`,
          help: `Add ${listing.name} to ${manifestOf(listing.own)}. If the program's host provides it, list it in the option "ignore".`,
        };
      }
    }
  },
};

/** A path or an alias between a package and one inside it, as between Nx's root and its libs, needs no install. */
function isNestedPath({ resolution }: Import, { own, target }: Listing): boolean {
  if (!target || resolution.packagePath !== undefined) return false;
  return target.name === undefined || isInside(target.folder, own.folder) || isInside(own.folder, target.folder);
}

function isReportedAsAlias({ setting }: Project, { from, specifier }: Import): boolean {
  const { level, options } = setting('unresolved', from);
  const isIgnored = matchAny(toList(options.ignore), nameRegExp);
  return level !== 'off' && !isIgnored(specifier);
}
