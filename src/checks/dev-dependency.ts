import { type OneOrMany, memoize, toList } from '../base/collections.js';
import { isToolingFile } from '../base/file-kinds.js';
import { matchAny } from '../base/glob.js';
import { below, isOutsideRoot } from '../base/paths.js';
import { manifestOf } from '../boundaries/declared.js';
import { optional, texts } from '../config/shapes.js';
import type { PackageInfo } from '../graph/resolve/packages/package-info.js';
import { type Check, at } from './check.js';
import { isForDevelopment } from './development-files.js';
import { createIgnoreTest, isOnlyForTypes, listedImports } from './listed-imports.js';

/** Parts of a build or of tests that only run once they are imported or called, so they can still be unreachable. */
const HELPERS = /^(?:build|vite|src\/testing)\/|^(?:build|esbuild)\.\w+$/;

export const devDependency: Check<'dev-dependency'> = {
  id: 'dev-dependency',
  level: 'off',
  summary: 'A value import of a dev dependency in a file that is no test, story or tooling.',
  help: 'Move the package to "dependencies".',
  options: {
    ignore: optional(texts, 'Package name patterns to leave out.'),
    files: optional(texts, 'Globs for further files that may import dev dependencies.'),
  },
  *run(project) {
    const isIgnored = createIgnoreTest();
    const excusedBy = memoize((globs: OneOrMany<string> | undefined) => matchAny(toList(globs)));
    for (const file of project.files('dev-dependency')) {
      const { options } = project.setting('dev-dependency', file.path);
      if (excusedBy(options.files)(file.path)) continue;
      for (const { item, listing } of listedImports(project, file)) {
        const { name, own, by, kinds } = listing;
        // Electron provides its own module, and its packagers refuse it in "dependencies".
        if (!by || kinds.some((kind) => kind !== 'dev') || name === 'electron') continue;
        if (!isShipped(file.path, own) || bundlesDevDependencies(own)) break;
        if (isIgnored(options.ignore, item, listing) || isOnlyForTypes(project, item)) continue;
        const move = by === own ? `Move ${name} to` : `Add ${name} to`;
        yield {
          ...at(project.architecture.link(item)),
          message: `${name} is only a dev dependency in ${manifestOf(by)}`,
          help: `${move} "dependencies" in ${manifestOf(own)}. If this file is not shipped, list it in the option "files".`,
        };
      }
    }
  },
};

function isShipped(file: string, { folder, isPrivate, declares }: PackageInfo): boolean {
  if (isPrivate && isToolingFile(`${folder}/`)) return false;
  const path = isOutsideRoot(folder) ? file : below(folder, file);
  // React Router reads its table of routes when it builds.
  if (/^(?:src\/)?app\/routes\.\w+$/.test(path) && declares.dev.includes('@react-router/dev')) return false;
  return !isForDevelopment(path) && !HELPERS.test(path);
}

/** These frameworks build dev dependencies into an app. A library has peers, and an Nx root serves other apps too. */
function bundlesDevDependencies({ declares: { dev, peer } }: PackageInfo): boolean {
  const has = (name: string): boolean => dev.includes(name);
  if (peer.length > 0 || has('nx') || has('@nuxt/module-builder')) return false;
  return (
    ['@sveltejs/kit', 'nuxt', 'umi', '@umijs/max'].some(has) ||
    (has('electron') && ['electron-vite', 'vite', 'webpack'].some(has))
  );
}
