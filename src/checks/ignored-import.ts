import { type Check, at } from './check.js';
import { fromUnassigned } from './options.js';

export const ignoredImport: Check<'ignored-import'> = {
  id: 'ignored-import',
  level: 'off',
  summary: 'An import of a file that is in the ignore list.',
  help: 'Remove the import, or take the target out of "ignore" so that the import is judged.',
  options: { fromUnassigned },
  *run({ architecture, files, setting }) {
    for (const file of files('ignored-import')) {
      const { options } = setting('ignored-import', file.path);
      if (options.fromUnassigned === false && !architecture.locate(file.path).placement) continue;
      for (const item of file.importsWhere(({ ignored }) => ignored === true)) {
        yield {
          ...at(architecture.link(item)),
          message: `${item.to} is ignored, so this import is not judged`,
          help: this.help,
          key: ['ignore'],
        };
      }
    }
  },
};
