import { childOf, foldersAround } from '../../../base/paths.js';
import type { ResolveContext } from '../context.js';
import { homeAt } from '../toolchain/configs.js';
import { projectEntries } from './angular.js';
import { autoImported } from './auto-imports.js';
import { bundlerEntries } from './bundlers.js';
import { DEFAULTS, LOADED_BY_TOOLS } from './conventions.js';
import type { Entries } from './entry-info.js';
import { type EntrySite, filesMatching } from './entry-site.js';
import { frameworkEntries } from './frameworks.js';
import { htmlEntries } from './html.js';
import { conditionalImports, publicEntries, scriptEntries } from './manifest.js';
import { namedInSettings } from './mentions.js';
import { importsOfMarkdown, importsOfUnread } from './unparsed-text.js';

const SITE_MARK =
  /^(?:(?:package|project|angular|ng-package)\.json|deno\.jsonc?|(?:next|nuxt|astro|vite)\.config\..*)$/;

/** The files at which a program starts. */
export function findEntries(recording: ResolveContext): Entries {
  // Entries are worked out again after every new file, so no resolution depends on the names that they ask for.
  const context = recording.unrecorded();
  const sites = sitesOf(context);
  return {
    files: [...new Set(sites.flatMap(startsOf))],
    alsoUsed: [...new Set([...sites.flatMap(usedWithoutImport), ...importsOfUnread(context)])],
    workspaceRoots: sites.filter(isWorkspaceRoot).map(({ folder }) => folder),
  };
}

function sitesOf(context: ResolveContext): EntrySite[] {
  const { tree, manifests, discovery } = context;
  const filesBelow = new Map<string, string[]>([['', [...discovery.files]]]);
  for (const file of discovery.files) {
    for (const folder of foldersAround(file)) {
      if (!filesBelow.has(folder)) filesBelow.set(folder, []);
      filesBelow.get(folder)!.push(file);
    }
  }
  return [...filesBelow]
    .filter(([folder]) => folder === '' || tree.matching(folder, SITE_MARK).length > 0)
    .map(([folder, files]) => {
      const home = homeAt(tree, manifests, folder) ?? { tree, manifests, folder, names: [], manifest: {} };
      return { ...home, context, files };
    });
}

function startsOf(site: EntrySite): string[] {
  const named = [publicEntries, bundlerEntries].flatMap((find) => find(site));
  const others = [scriptEntries, htmlEntries, frameworkEntries, projectEntries].flatMap((find) => find(site));
  return [...named, ...others, ...(named.length === 0 ? filesMatching(site, DEFAULTS) : [])];
}

function usedWithoutImport(site: EntrySite): string[] {
  const found = [conditionalImports, autoImported, namedInSettings, importsOfMarkdown].flatMap((find) => find(site));
  // Scripts are run by hand, but those in `src` are the scripts of pages.
  const scripts = filesMatching(site, ['*/scripts/**', '!{src,app}/**']);
  return [...found, ...scripts, ...filesMatching(site, LOADED_BY_TOOLS)];
}

function isWorkspaceRoot({ context, tree, folder }: EntrySite): boolean {
  return context.workspaces.membersAt(folder).size > 0 || tree.find(childOf(folder, 'nx.json')) !== undefined;
}
