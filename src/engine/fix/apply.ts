import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import type { Scan } from '../../graph/scan.js';
import type { Finding } from '../finding.js';
import { patchBytes } from './patch.js';

export interface Applied {
  /** How many imports were rewritten, by file. */
  readonly fixed: ReadonlyMap<string, number>;
  /** One for each file that was left as it is. */
  readonly notes: readonly string[];
}

/** Writes the fixes of the findings. A file gets all of its fixes, or none. */
export function applyFixes({ tree, isAsRead }: Scan, findings: readonly Finding[]): Applied {
  const fixed = new Map<string, number>();
  const notes: string[] = [];
  for (const [file, group] of groupBy(
    findings.filter(({ fix }) => fix),
    (finding) => finding.file,
  )) {
    const byPlace = new Map(group.map((finding) => [`${finding.line}:${finding.column}`, finding]));
    const edits = Array.from(byPlace.values(), (finding) => ({ ...finding, specifier: finding.fix!.specifier }));
    try {
      const native = path.join(tree.root, file);
      const bytes = fs.readFileSync(native);
      if (!isAsRead(file, bytes)) throw new Error('it differs from the content that was checked');
      // A rename would replace even a file that may not be written.
      fs.accessSync(native, fs.constants.W_OK);
      const patched = patchBytes(bytes, edits);
      if (!patched) throw new Error('the new specifier cannot be written in its place and encoding');
      writeAtomically(native, patched);
      fixed.set(file, edits.length);
    } catch (error) {
      notes.push(`${file} was not fixed: ${causeOf(error)}.`);
    }
  }
  return { fixed, notes };
}
