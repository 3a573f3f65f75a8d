// Which configs count for a folder. An eslintrc adds to those above it; a flat config stands alone.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../../base/decode.js';
import { foldersUpward, repositoryTop } from '../../../base/files.js';
import { folderOf, fromNative, isInside, isOutsideRoot } from '../../../base/paths.js';
import { NX_RULE, isProjectOf } from '../nx/layout.js';
import type { NoteOmission } from '../omissions.js';
import { eslintConfigsIn, isFlatName } from './find.js';
import { PLUGIN_RULE } from './leftovers.js';
import { type Reader, createReader } from './read.js';

/** `home` is the folder at which the paths of the main config start. `files` are the source files under the root. */
export async function readCascade(
  main: string,
  home: string,
  root: string,
  files: readonly string[],
  noteOmission: NoteOmission,
): Promise<Reader> {
  const reader = createReader(root, home, files, noteOmission);
  const legacyIn = (folder: string): string | undefined => eslintConfigsIn(folder).find((file) => !isFlatName(file));
  const chain = [{ file: main, folder: home }];
  for (const folder of foldersUpward(home).slice(1)) {
    if (await reader.standsAlone(chain[0]!.file)) break;
    const file = legacyIn(folder);
    if (file !== undefined) chain.unshift({ file, folder });
  }
  for (const { file, folder } of chain) await reader.read(file, folder);

  const top = repositoryTop(root) ?? root;
  const folders = new Set(
    [...new Set(files.map(folderOf))].flatMap((folder) => foldersUpward(path.join(root, folder))),
  );
  for (const folder of [...folders].filter((other) => !isOutsideRoot(fromNative(top, other))).toSorted()) {
    const isBelow = folder !== home && isInside(fromNative(root, folder), fromNative(root, home));
    const isNxProject = isBelow && isProjectOf(home, folder);
    const legacy = reader.isLegacy() && isBelow ? legacyIn(folder) : undefined;
    const adding = legacy ?? (isNxProject ? ownNxConfig(folder) : undefined);
    if (adding !== undefined) {
      const standsAlone = await reader.standsAlone(adding);
      if (standsAlone) reader.forget(folder);
      await reader.read(adding, folder, isNxProject && !standsAlone);
    }
    for (const other of eslintConfigsIn(folder).filter(
      (file) => file !== adding && !chain.some((level) => level.file === file),
    )) {
      if (decodeText(fs.readFileSync(other)).search(PLUGIN_RULE) >= 0)
        noteOmission(fromNative(root, other), 'it is a config of its own; name it to migrate it');
    }
  }
  return reader;
}

/** Nx lints a project with the flat config in its folder. One that does not name the rule only repeats the top one's. */
function ownNxConfig(folder: string): string | undefined {
  const file = eslintConfigsIn(folder).find(isFlatName);
  return file !== undefined && decodeText(fs.readFileSync(file)).includes(NX_RULE) ? file : undefined;
}
