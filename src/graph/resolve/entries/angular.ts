// The targets of angular.json and of Nx's project.json, and the entries of ng-packagr and Nest.
import { isRecord, stringsOf } from '../../../base/collections.js';
import { childOf, isSourceFile, joinPath } from '../../../base/paths.js';
import { upward } from '../../files/tree.js';
import { valueAt } from '../packages/manifests.js';
import { type EntrySite, sourcesAt, stringsIn } from './entry-site.js';
import { filesOfScript } from './manifest.js';

export function projectEntries(site: EntrySite): string[] {
  const { manifests, tree, folder } = site;
  const read = (name: string): Record<string, unknown> | undefined => manifests.read(childOf(folder, name));
  const workspace = [...upward(tree, folder)].find((above) => tree.find(childOf(above, 'nx.json'))) ?? folder;
  const angular = Object.values(read('angular.json')?.projects ?? {}).map(targetsOf);
  const nx = stringsIn([targetsOf(read('project.json')), targetsOf(site.manifest.nx)]).map((text) =>
    text.replaceAll('{workspaceRoot}', '.').replaceAll('{projectRoot}', folder || '.'),
  );
  const library = read('ng-package.json');
  const own = [
    ...stringsIn(angular).filter(isSourceFile),
    ...(library ? stringsOf(valueAt(library, 'lib', 'entryFile') ?? 'src/public_api.ts') : []),
    ...nestEntries(read('nest-cli.json')),
  ];
  return [
    ...own.flatMap((path) => sourcesAt(site, joinPath(folder, path))),
    ...nx.filter((text) => !text.includes('*')).flatMap((text) => filesOfScript({ ...site, folder: workspace }, text)),
  ];
}

function targetsOf(project: unknown): unknown[] {
  return [valueAt(project, 'architect'), valueAt(project, 'targets')];
}

function nestEntries(config: Record<string, unknown> | undefined): string[] {
  return [config, ...Object.values(config?.projects ?? {})]
    .filter(isRecord)
    .map(({ sourceRoot, entryFile }) => `${stringsOf(sourceRoot)[0] ?? 'src'}/${stringsOf(entryFile)[0] ?? 'main'}`);
}
