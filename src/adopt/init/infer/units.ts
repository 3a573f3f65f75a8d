import { childOf, folderOf } from '../../../base/paths.js';
import type { Namer, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';

/** Files directly in the source folder are entry points, or else are shared by the folders. The two belong apart. */
export function looseUnits(project: Survey, folder: string, name: Namer): Unit[] {
  const loose = project.filesIn(folder);
  const weight = (side: 'from' | 'to', file: string): number =>
    project.imports.filter((item) => item[side] === file && folderOf(side === 'from' ? item.to! : item.from) !== folder)
      .length;
  const shared = loose.filter((file) => weight('to', file) > weight('from', file));
  const everything = childOf(folder, '*');
  if (shared.length === 0 || shared.length === loose.length)
    return loose.length === 0
      ? []
      : [{ name: name(shared.length > 0 ? 'root-shared' : 'main', 'root'), files: everything }];
  const entries = loose.filter((file) => !shared.includes(file));
  const listsShared = shared.length <= entries.length;
  return [
    { name: name('main', 'root'), files: listsShared ? everything : entries },
    { name: name('root-shared'), files: listsShared ? shared : everything },
  ];
}
