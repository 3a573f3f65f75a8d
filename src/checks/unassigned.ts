import { folderOf, isOutsideRoot, isSourceFile } from '../base/paths.js';
import { labelOf } from '../boundaries/describe.js';
import { type Check, at } from './check.js';
import { assets } from './options.js';

export const unassignedImport: Check<'unassigned-import'> = {
  id: 'unassigned-import',
  level: 'warn',
  summary: 'A file in a boundary that imports a source file in none.',
  help: 'Put the target in a boundary: a file in none may import anything, so it can carry an import past every rule.',
  options: { assets },
  *run({ architecture, crossings, setting }) {
    const counts = (from: string, to: string): boolean =>
      isSourceFile(to) || setting('unassigned-import', from).options.assets === true;
    for (const link of crossings('unassigned-import', (from, to) => !to.placement && counts(from.path, to.path))) {
      if (architecture.judge.file(link).by !== 'unassigned') continue;
      yield {
        ...at(link),
        message: `${labelOf(link.from)} imports ${link.to.path}, which is in no boundary`,
        help: isOutsideRoot(link.to.path)
          ? 'It lies outside the root. Move the config up to a folder that holds it, or add it to "ignore".'
          : `Add a boundary for ${folderOf(link.to.path) || link.to.path}, or add it to "ignore".`,
      };
    }
  },
};

export const unassignedFile: Check<'unassigned-file'> = {
  id: 'unassigned-file',
  level: 'off',
  summary: 'A file that is in no boundary.',
  help: 'Move the file into a boundary, add a boundary for it, or add it to "ignore".',
  *run({ architecture, config, files }) {
    for (const { path } of files('unassigned-file')) {
      if (path !== config.file && !architecture.locate(path).placement)
        yield { file: path, message: 'this file is in no boundary', help: this.help };
    }
  },
};
