import { childOf, folderOf } from '../../../base/paths.js';
import type { Namer, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { oneOrAll } from './preset.js';

/** The files directly in a folder are entry points, or else are shared by its folders. The two belong apart. */
export function looseUnits(project: Survey, folder: string, name: Namer): Unit[] {
  const loose = project.filesIn(folder);
  const crossing = project.imports.filter(({ from, to }) => (folderOf(from) === folder) !== (folderOf(to!) === folder));
  const isShared = (file: string): boolean =>
    crossing.filter(({ to }) => to === file).length > crossing.filter(({ from }) => from === file).length;
  const shared = loose.filter(isShared);
  // At the root, `*` would also take package.json.
  const everything = folder === '' ? '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro}' : childOf(folder, '*');
  const units: Unit[] = [];
  if (shared.length < loose.length)
    units.push({ name: name('main', 'root'), files: everything, comment: 'Entry points, which wire the rest up.' });
  if (shared.length > 0)
    units.push({ name: name('root-shared'), files: oneOrAll(shared), comment: 'Loose files that the folders import.' });
  return units;
}
