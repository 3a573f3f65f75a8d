import { expandBraces } from '../../../base/glob.js';
import { childOf, folderOf, isSourceFile, joinPath } from '../../../base/paths.js';
import { valueAt } from '../packages/manifests.js';
import { configsIn, declares, filesIn, scriptNamed } from '../toolchain/configs.js';
import { called, fieldAt } from '../toolchain/fold/values.js';
import { folderFrom } from '../toolchain/rewrites.js';
import { FRAMEWORKS, type Framework } from './conventions.js';
import { type EntrySite, dependsOn, filesMatching, sourcesAt } from './entry-site.js';

export function frameworkEntries(site: EntrySite): string[] {
  const found = FRAMEWORKS.filter((framework) => isInUse(site, framework)).flatMap((framework) =>
    sourceFolders(site, framework).flatMap((base) => filesMatching(site, framework.entries, base)),
  );
  return [...found, ...reactRouterRoutes(site, found), ...hostedRoutes(site)];
}

/** Vercel and Fresh are not among the dependencies of a package.json. */
function hostedRoutes(site: EntrySite): string[] {
  const { tree, manifests, folder } = site;
  const has = (name: string): boolean => tree.find(childOf(folder, name)) !== undefined;
  const isFresh = has('deno.json') && valueAt(manifests.read(childOf(folder, 'deno.json')), 'imports', 'fresh');
  return filesMatching(site, [
    ...(has('vercel.json') ? ['api/**'] : []),
    ...(isFresh ? ['{routes,islands}/**', '{main,client}.*'] : []),
  ]);
}

function configName({ config }: Framework): RegExp | undefined {
  return config === undefined ? undefined : scriptNamed(`(?:${expandBraces(config).join('|')})\\.config`);
}

function isInUse(site: EntrySite, framework: Framework): boolean {
  if (framework.packages.some((name) => declares(site, name))) return true;
  const config = configName(framework);
  if (config && filesIn(site, config).length > 0) return true;
  // Nx keeps all dependencies at the top.
  const isNxProject = site.tree.find(childOf(site.folder, 'project.json')) !== undefined;
  return isNxProject && !config && site.names.length > 0 && dependsOn(site, ...framework.packages);
}

function sourceFolders(site: EntrySite, framework: Framework): string[] {
  const { sourceKeys = [] } = framework;
  const configs = sourceKeys.length > 0 ? configsIn(site, configName(framework)!) : [];
  const moved = configs.flatMap(({ value }) =>
    sourceKeys.flatMap((key) => folderFrom(site.folder, fieldAt(called(value), ...key.split('.'))) ?? []),
  );
  return [site.folder, ...moved];
}

/** `routes.ts` names the routes. Where it is missing or asks for that, the folder `routes` holds them. */
function reactRouterRoutes(site: EntrySite, entries: readonly string[]): string[] {
  return entries
    .filter((file) => /(?:^|\/)root\.[jt]sx?$/.test(file) && !/(?:^|\/)pages\//.test(file))
    .map(folderOf)
    .flatMap((app) => {
      const table = site.context.probe(childOf(app, 'routes.js'));
      const text = table === undefined ? '' : (site.tree.text(table) ?? '');
      const named = [...text.matchAll(/["'`]([^"'`\s]+)["'`]/g)].map((match) => match[1]!).filter(isSourceFile);
      const isFlat = table === undefined || /\bflatRoutes\b/.test(text);
      const isOpaque = /\$\{|\.\.\.\w+\s*[,\]]|\brelative\(|remix-flat-routes|auto-routes|routes-option/.test(text);
      const isNested = dependsOn(site, 'remix-flat-routes');
      const globs = isOpaque || isNested ? ['routes/**'] : isFlat ? ['routes/*', 'routes/*/{route,index}.*'] : [];
      return [...named.flatMap((path) => sourcesAt(site, joinPath(app, path))), ...filesMatching(site, globs, app)];
    });
}
