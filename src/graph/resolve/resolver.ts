import { memoize } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { folderOf } from '../../base/paths.js';
import type { Discovery } from '../files/discover.js';
import { type Tree, upward } from '../files/tree.js';
import type { GlobOptions } from '../parse/facts.js';
import type { FileProblem, GraphSettings, ImportSyntax, Layout, Resolution } from '../types.js';
import { createBuildSupport } from './build-support.js';
import { createErasureTest } from './compiler/erasure.js';
import type { Tsconfig } from './compiler/tsconfig.js';
import { createContext } from './context.js';
import { globMatches } from './globs/glob-import.js';
import { lookUp } from './lookup.js';
import { createPlatformLookup } from './platforms.js';
import { type Site, conditionOf } from './site.js';
import { hasScheme, withoutDecoration } from './specifier.js';

export interface FileResolver {
  /** The file's tsconfig keeps `import { type A }` at run time. */
  readonly verbatim: boolean;
  resolve(specifier: string, syntax: ImportSyntax): Resolution;
  glob(pattern: string, options: GlobOptions): Resolution[];
}

export interface Survey {
  readonly problems: readonly FileProblem[];
  readonly notes: readonly string[];
  /** Notes on settings that could not be found, which matter only where an import is unaccounted for. */
  readonly missingSettings: readonly string[];
}

export interface Resolver extends Layout {
  /** Reads the settings that govern the files, and says what is wrong with them. Call it before anything else. */
  survey(): Survey;
  forFile(file: string): FileResolver;
  /** The resolution for a path that is already known. */
  local(file: string): Resolution;
  /** The workspace packages under the root: folder by name. */
  workspacePackages(): Map<string, string>;
}

export function createResolver(tree: Tree, settings: GraphSettings, discovery: Discovery): Resolver {
  const context = createContext(tree, settings, discovery);
  const { files, manifests, workspaces, projects, toolchains } = context;

  function tsconfigOf(file: string): Tsconfig | undefined {
    if (settings.tsconfig === undefined) return projects.governing(file);
    const chosen = projects.load(settings.tsconfig);
    if (chosen) return projects.governing(file, chosen);
    throw new ArchCheckError(
      'config',
      `resolve.tsconfig: there is no file ${settings.tsconfig}. Give its path from the config's folder.`,
    );
  }

  // A package name means the same in every folder up to the next package.json or node_modules.
  const packageScope = memoize((folder: string): string => {
    const names = tree.list(folder);
    const isScope =
      folder === '' ||
      toolchains.at(folder) !== toolchains.at(folderOf(folder)) ||
      ['package.json', 'node_modules', 'pnpm-workspace.yaml', 'lerna.json', 'rush.json'].some((name) =>
        names.has(name),
      );
    return isScope ? folder : packageScope(folderOf(folder));
  });

  const resolveAt = memoize((tsconfig: Tsconfig | undefined) =>
    memoize((condition: Site['condition']) =>
      memoize((folder: string) =>
        memoize((specifier: string) => undecorated(specifier, { folder, tsconfig, condition })),
      ),
    ),
  );

  const onPlatforms = createPlatformLookup(context);
  const withPlatforms = (specifier: string, site: Site): Resolution =>
    onPlatforms(specifier, site, lookUp(context, specifier, site));

  // A file may really have `?`, `#`, `!` or `%` in its name, so the text as written comes first.
  function undecorated(specifier: string, site: Site): Resolution {
    const plain = /[?#!%]/.test(specifier) ? decoded(withoutDecoration(specifier)) : specifier;
    if (plain === specifier) return withPlatforms(specifier, site);
    const asWritten = lookUp(context, specifier, site);
    const isThere = asWritten.origin === 'local' && context.tree.find(asWritten.to!) !== undefined;
    return isThere ? asWritten : withPlatforms(plain, site);
  }

  function forFile(file: string): FileResolver {
    const [folder, tsconfig] = [folderOf(file), tsconfigOf(file)];
    const byCondition = resolveAt(tsconfig);
    const usual = sitesFor(conditionOf(context, file, tsconfig));

    function sitesFor(condition: Site['condition']): Record<'here' | 'inScope', (specifier: string) => Resolution> {
      const at = byCondition(condition);
      return { here: at(folder), inScope: at(packageScope(folder)) };
    }

    function resolve(specifier: string, syntax: ImportSyntax): Resolution {
      const { here, inScope } =
        syntax === 'require' ? sitesFor('require') : syntax === 'dynamic' ? sitesFor('import') : usual;
      if (specifier[0] === '.' || specifier.includes('!')) return here(specifier);
      // These two forms name a file, with or without `./`.
      const beside = (syntax === 'reference' || syntax === 'worker') && !hasScheme(specifier) && here(`./${specifier}`);
      if (beside && (beside.origin === 'local' || syntax === 'reference')) return beside;
      const shared = inScope(specifier);
      if (beside && shared.origin !== 'local') return beside;
      // A near miss is spelt from the importer's own folder.
      return shared.origin === 'unresolved' ? here(specifier) : shared;
    }

    const glob = (pattern: string, options: GlobOptions): Resolution[] =>
      globMatches(context, file, pattern, options, { folder, tsconfig, condition: 'import' }).map(context.local);

    return { verbatim: tsconfig?.verbatimModuleSyntax ?? false, resolve, glob };
  }

  return {
    forFile,
    local: context.local,
    supportOf: createBuildSupport(context, tsconfigOf),
    isErased: createErasureTest(context, tsconfigOf),
    tsconfigFileOf: (file) => tsconfigOf(file)?.file,
    packageFolderOf: (file) => manifests.packagesAround(folderOf(file))[0]?.folder,
    survey() {
      for (const file of files) tsconfigOf(file);
      const packages = new Set([...new Set(files.map(folderOf))].flatMap(manifests.packagesAround));
      for (const folder of [...upward(tree, ''), ...[...packages].map((home) => home.folder)])
        workspaces.membersAt(folder);
      return {
        problems: manifests.problems.filter(({ file }) => !context.isIgnored(file)),
        notes: toolchains.notes(),
        missingSettings: [...new Set(manifests.notes)],
      };
    },
    workspacePackages() {
      const members = [...upward(tree, '')].flatMap((folder) => [...workspaces.membersAt(folder)]);
      return new Map(members.map(([name, { folder }]) => [name, folder]));
    },
  };
}

/** The specifier of an ES module is a URL, in which `%20` is a space. */
function decoded(specifier: string): string {
  try {
    return hasScheme(specifier) ? specifier : decodeURI(specifier);
  } catch {
    return specifier;
  }
}
