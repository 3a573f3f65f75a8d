// eslint-plugin-import-access.
import { isRecord, stringsOf } from '../../../base/collections.js';
import type { CheckOptions } from '../../../config/types.js';
import { setCheck } from '../draft.js';
import type { Plugin } from '../eslint/migration.js';
import { fileGlobs, folderGlobs } from '../globs.js';
import type { NoteOmission } from '../omissions.js';

const ID = 'import-access/jsdoc';

export const importAccess: Plugin = {
  ruleIds: [ID],
  carry({ scopes, draft, noteOmission }) {
    const steps = scopes.stepsOf(ID).map((step) => ({ ...step, options: optionsOf(step.options[0], noteOmission) }));
    setCheck(draft, 'private-export', steps);
  },
};

function optionsOf(given: unknown, noteOmission: NoteOmission): CheckOptions['private-export'] {
  const {
    indexLoophole,
    filenameLoophole,
    defaultImportability,
    treatSelfReferenceAs,
    excludeSourcePatterns,
    packageDirectory,
    ...rest
  } = isRecord(given) ? given : {};
  for (const key of Object.keys(rest)) noteOmission(`${ID}: ${key}`, 'this option is unknown');
  // A pattern is tried on a folder's name as well as on its path.
  const folders = folderGlobs(stringsOf(packageDirectory)).map((glob) =>
    /\/|^!?\*\*$/.test(glob) ? glob : glob.replace(/^!?/, '$&**/'),
  );
  const ignore = fileGlobs(stringsOf(excludeSourcePatterns));
  return {
    default:
      defaultImportability === 'package' || defaultImportability === 'private' ? defaultImportability : undefined,
    indexFiles: indexLoophole === false ? [] : ['index'],
    strictPrivate: true,
    namesakes: filenameLoophole === true || undefined,
    packageFolders: folders.some((glob) => glob[0] !== '!') ? folders : undefined,
    ignore: ignore.length > 0 ? ignore : undefined,
    ignoreByName: treatSelfReferenceAs === 'internal' ? 'others' : 'all',
  };
}
