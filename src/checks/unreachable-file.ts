import { flag, optional, texts } from '../config/shapes.js';
import type { Check } from './check.js';

export const unreachableFile: Check<'unreachable-file'> = {
  id: 'unreachable-file',
  level: 'off',
  summary: 'A source file that no entry reaches.',
  help: 'Delete the file, or list it in the option "entries".',
  options: {
    entries: optional(texts, 'Globs for further entries.'),
    isolated: optional(flag, 'Report only files with no import in or out.'),
  },
};
