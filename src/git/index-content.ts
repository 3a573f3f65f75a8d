import { ArchCheckError } from '../base/errors.js';
import { isSourceFile } from '../base/paths.js';
import type { Overlay } from '../graph/files/tree.js';
import { type Repository, untrackedFiles } from './repository.js';

/** The files whose content is read; of others only the name matters. */
const SETTINGS_FILE = /(?:\.jsonc?|\.ya?ml|\.gitignore|\.arch-checkrc)$/;

/** How git's index differs from the working tree. Git-ignored files stay visible, since generated code is imported. */
export function indexOverlay(repository: Repository): Overlay {
  const dirty = new Set(repository.records(['diff-files', '--name-only', '-z']));
  const contents = new Map<string, Buffer>();
  const wanted: { path: string; blob: string }[] = [];
  for (const record of repository.records(['ls-files', '-z', '--stage', '-v'])) {
    const tab = record.indexOf('\t');
    const [tag, mode = '', blob = '', stage] = record.slice(0, tab).split(' ');
    const file = record.slice(tab + 1);
    if (stage !== '0')
      throw new ArchCheckError(
        'git',
        `--staged: ${file} has an unresolved merge conflict. Resolve it, and "git add" it.`,
      );
    // Any tag but H means that git was told not to look at the file on disk, so it may differ unnoticed.
    if (!mode.startsWith('100') || (tag === 'H' && !dirty.has(file))) continue;
    const path = repository.fromTop(file);
    if (isSourceFile(path) || SETTINGS_FILE.test(path)) wanted.push({ path, blob });
    else contents.set(path, Buffer.alloc(0));
  }

  const output = repository.bytes(['cat-file', '--batch'], wanted.map(({ blob }) => `${blob}\n`).join(''));
  let at = 0;
  for (const { path } of wanted) {
    const body = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, body).split(' ')[2]);
    if (Number.isNaN(size))
      throw new ArchCheckError('git', `--staged: git has no content for ${path}. Run "git add" on it again.`);
    contents.set(path, output.subarray(body, body + size));
    at = body + size + 1;
  }
  return { contents, hidden: new Set(untrackedFiles(repository)) };
}
