// What the parts of this source share while a config is carried over.
import type { Severity } from '../../../config/types.js';
import type { Draft } from '../draft.js';
import { globsForFiles } from '../globs.js';
import type { NoteOmission } from '../omissions.js';
import { type Present, isAboutPackages, pathGlobs } from './paths.js';
import type { Options } from './shape.js';
import type { Sight } from './target.js';

export interface Migration {
  readonly draft: Draft;
  readonly options: Options;
  readonly present: Present;
  readonly sight: Sight;
  readonly noteOmission: NoteOmission;
}

export function levelOf(severity: string | undefined): Severity {
  return severity === 'error' ? 'error' : 'warn';
}

/** Globs without negations, for a key that takes no selectors. Where none say it, today's files stand in. */
export function plainGlobs(sources: readonly string[], owner: string, { present, noteOmission }: Migration): string[] {
  const globs = sources
    .filter((source) => !isAboutPackages(source))
    .flatMap((source) => {
      const exact = pathGlobs(source);
      if (exact?.every((glob) => glob[0] !== '!')) return exact;
      noteOmission(
        `"${source}" in ${owner}`,
        'no glob says it, so the files and folders that it matches today are listed',
      );
      const regExp = new RegExp(source);
      return globsForFiles(
        present.files.filter((file) => regExp.test(file)),
        present.files,
      );
    });
  return [...new Set(globs)];
}
