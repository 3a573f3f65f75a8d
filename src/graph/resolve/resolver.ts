import { memoize, once } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { matchAny, matchAnyList } from '../../base/glob.js';
import { folderOf, joinPath } from '../../base/paths.js';
import type { Discovery } from '../discover.js';
import type { GlobOptions } from '../parse/facts.js';
import { type Tree, upward } from '../tree.js';
import type { FileProblem, GraphSettings, ImportSyntax, Layout, Resolution } from '../types.js';
import { createBuildSupport } from './build-support.js';
import { globFiles } from './glob-import.js';
import { type Site, createLookup } from './lookup.js';
import { createManifests } from './manifests.js';
import { createProjects } from './projects.js';
import { hasScheme, isRelative, withoutDecoration } from './specifier.js';
import type { Tsconfig } from './tsconfig.js';
import { createWorkspaces } from './workspaces.js';

export interface FileResolver {
  /** The file's tsconfig keeps `import { type A }` at run time. */
  readonly verbatim: boolean;
  resolve(specifier: string, syntax: ImportSyntax): Resolution;
  glob(pattern: string, options: GlobOptions): Resolution[];
}

export interface Resolver extends Layout {
  /** Reads the settings that govern the files, and says what is wrong with them. Call it before anything else. */
  survey(): { problems: FileProblem[]; notes: string[] };
  forFile(file: string): FileResolver;
  /** The resolution for a path that is already known. */
  local(file: string): Resolution;
  /** The workspace packages under the root: folder by name. */
  workspacePackages(): Map<string, string>;
}

export function createResolver(tree: Tree, settings: GraphSettings, { files, packageFolders }: Discovery): Resolver {
  const manifests = createManifests(tree);
  const workspaces = createWorkspaces(tree, manifests, packageFolders);
  const projects = createProjects(tree, manifests, workspaces);
  const surroundings = { tree, manifests, workspaces, projects, settings, files, packageFolders };
  const lookup = createLookup(surroundings);
  const compilerLookup = once(() => createLookup({ ...surroundings, settings: { ...settings, aliases: [] } }));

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
      ['package.json', 'node_modules', 'pnpm-workspace.yaml', 'lerna.json'].some((name) => names.has(name));
    return isScope ? folder : packageScope(folderOf(folder));
  });

  const resolveAt = memoize((tsconfig: Tsconfig | undefined) =>
    memoize((condition: Site['condition']) =>
      memoize((folder: string) =>
        memoize((specifier: string) => undecorated(specifier, { folder, tsconfig, condition })),
      ),
    ),
  );

  // A file may really have `?`, `#` or `!` in its name, so the text as written comes first.
  function undecorated(specifier: string, site: Site): Resolution {
    const plain = /[?#!]/.test(specifier) ? withoutDecoration(specifier) : specifier;
    const asWritten = lookup.resolve(specifier, site);
    return plain === specifier || asWritten.origin === 'local' ? asWritten : lookup.resolve(plain, site);
  }

  function forFile(file: string): FileResolver {
    const [folder, tsconfig] = [folderOf(file), tsconfigOf(file)];
    const isCommonJs = file.endsWith('.cjs') || file.endsWith('.cts');
    const byCondition = resolveAt(tsconfig);
    const usual = sitesFor(isCommonJs ? 'require' : 'import');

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

    function matches(pattern: string, base = '.'): string[] {
      const home = manifests.packagesAround(folder)[0]?.folder ?? '';
      if (isRelative(pattern)) return globFiles(tree, joinPath(base[0] === '/' ? home : folder, base), pattern);
      if (/^[/*]/.test(pattern)) return globFiles(tree, home, pattern.replace(/^\//, ''));
      const [, fixed = '', rest = ''] = /^((?:[^/*?{[(]*\/)*)(.*)$/s.exec(pattern)!;
      const candidates = lookup.aliased(`${fixed}-`, { folder, tsconfig, condition: 'import' });
      return (
        candidates.map(({ target }) => globFiles(tree, folderOf(target), rest)).find((found) => found.length > 0) ?? []
      );
    }

    function glob(pattern: string, { exclude, base }: GlobOptions): Resolution[] {
      const excludedAnywhere = matchAny(exclude.filter((other) => other.startsWith('**')));
      const excluded = new Set(
        exclude.filter((other) => !other.startsWith('**')).flatMap((other) => matches(other, base)),
      );
      const found = matches(pattern, base).filter(
        (match) => match !== file && !excluded.has(match) && !excludedAnywhere(match),
      );
      return found.map(lookup.local);
    }

    return { verbatim: tsconfig?.verbatimModuleSyntax ?? false, resolve, glob };
  }

  return {
    forFile,
    local: lookup.local,
    supportOf: createBuildSupport({ ...surroundings, lookup, compilerLookup, tsconfigOf }),
    tsconfigFileOf: (file) => tsconfigOf(file)?.file,
    packageFolderOf: (file) => manifests.packagesAround(folderOf(file))[0]?.folder,
    survey() {
      for (const file of files) tsconfigOf(file);
      const packages = new Set([...new Set(files.map(folderOf))].flatMap(manifests.packagesAround));
      for (const folder of [...upward(tree, ''), ...[...packages].map((home) => home.folder)])
        workspaces.membersAt(folder);
      const isIgnored = matchAnyList(settings.ignore);
      return {
        problems: manifests.problems.filter(({ file }) => !isIgnored(file)),
        notes: [...new Set(manifests.notes)],
      };
    },
    workspacePackages() {
      const members = [...upward(tree, '')].flatMap((folder) => [...workspaces.membersAt(folder)]);
      return new Map(members.map(([name, { folder }]) => [name, folder]));
    },
  };
}
