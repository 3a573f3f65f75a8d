// The files that lie directly in a folder whose subfolders are boundaries.
import { childOf, folderOf, isInside, isSourceFile, nameOf } from '../../../base/paths.js';
import type { Survey } from '../survey.js';
import { ASSETS, type Kind, MAIN, SHARED, isBasic, kindOf } from './kinds.js';

export interface LooseGroup {
  readonly label: 'main' | 'common' | 'root' | 'data';
  readonly kind?: Kind;
  readonly files: string | readonly string[];
}

const ENTRY_NAME = /^(?:index|main|app|server|cli)\.\w+$/i;

/** Entry points stand above the folders, data and helpers below them, and the rest where its imports put it. */
export function looseGroups(project: Survey, folder: string): LooseGroup[] {
  const loose = project.filesIn(folder);
  const code = loose.filter(isSourceFile);
  const outgoing = project.imports.filter(({ from }) => folderOf(from) === folder);
  const incoming = project.imports.filter(
    ({ from, to }) => folderOf(to!) === folder && !isInside(folder, folderOf(from)),
  );
  const used = new Set(
    code.filter((file) => {
      const uses = incoming.filter(({ from, to }) => to === file && isInside(from, folder)).length;
      if (ENTRY_NAME.test(nameOf(file))) return uses > Math.max(2, outgoing.filter(({ from }) => from === file).length);
      return incoming.some(({ to }) => to === file) || isBasic(kindOf(nameOf(file).split('.')[0]!));
    }),
  );
  for (const file of used)
    for (const { from, to } of outgoing)
      if (from === file && code.includes(to!) && !ENTRY_NAME.test(nameOf(to!))) used.add(to!);

  // A helper imports only other helpers and basic folders.
  const common = new Set(used);
  const isLow = (file: string): boolean =>
    !isSourceFile(file) ||
    common.has(file) ||
    folderOf(file)
      .split('/')
      .some((name) => isBasic(kindOf(name)));
  for (let size = -1; size !== common.size;) {
    size = common.size;
    for (const { from, to } of outgoing) if (!isLow(to!)) common.delete(from);
  }

  const groups = [
    { label: 'main', kind: MAIN, files: code.filter((file) => !used.has(file)) },
    { label: 'root', files: code.filter((file) => used.has(file) && !common.has(file)) },
    { label: 'common', kind: SHARED, files: code.filter((file) => common.has(file)) },
    { label: 'data', kind: ASSETS, files: loose.filter((file) => !isSourceFile(file)) },
  ] as const;
  // One group takes the files yet to come, and that is never the data.
  const [largest] = groups.slice(0, -1).toSorted((a, b) => b.files.length - a.files.length);
  const rest = groups[0].files.length > 0 && largest!.files.length <= 8 ? groups[0] : largest;
  return groups
    .filter(({ files }) => files.length > 0)
    .map((group) => ({
      ...group,
      files:
        group === rest
          ? codeIn(folder, code)
          : group.label === 'data'
            ? byExtension(folder, group.files)
            : listed(folder, group.files),
    }));
}

/** Not `*`, which would put `package.json` and its like among the entry points. */
function codeIn(folder: string, files: readonly string[]): string {
  const found = files.map((file) => file.slice(file.lastIndexOf('.') + 1));
  const extensions = new Set(
    found.flatMap((extension) =>
      /^[jt]sx?$/.test(extension) ? [extension.slice(0, 2), `${extension.slice(0, 2)}x`] : extension,
    ),
  );
  return childOf(folder, extensions.size === 1 ? `*.${found[0]}` : `*.{${[...extensions].toSorted().join(',')}}`);
}

/** One pattern for several names in a folder. */
export function listed(folder: string, paths: readonly string[]): string | readonly string[] {
  if (paths.length === 1) return paths[0]!;
  return paths.some((path) => /[,{}]/.test(nameOf(path))) ? paths : childOf(folder, `{${paths.map(nameOf).join(',')}}`);
}

function byExtension(folder: string, files: readonly string[]): string | readonly string[] {
  const patterns = files.map((file) => childOf(folder, nameOf(file).replace(/^.+(?=\.\w+$)/, '*')));
  return listed(folder, [...new Set(patterns)]);
}
