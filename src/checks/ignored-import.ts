import { type Check, at } from './check.js';

export const ignoredImport: Check<'ignored-import'> = {
  id: 'ignored-import',
  level: 'off',
  summary: 'An import of a file that is in the ignore list.',
  help: 'Remove the import, or take the target out of "ignore" so that the import is judged.',
  *run({ architecture, files }) {
    for (const file of files('ignored-import')) {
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
