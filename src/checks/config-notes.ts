// Parts of a config that match nothing today. They may guard against code yet to come, so they are no findings.
import { isRecord, once, stringsOf, toList } from '../base/collections.js';
import { describeProblem } from '../base/errors.js';
import { matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import { folderOf, isInside, withoutExtension } from '../base/paths.js';
import { nearMiss } from '../base/words.js';
import { localImports } from '../graph/algorithms/public.js';
import type { Project } from './project.js';

export function configNotes({ config, graph }: Project): string[] {
  const paths = graph.files.map(({ path }) => path);
  const targets = once(() => localImports(graph.files).map(({ to }) => to!));
  const folders = once(() => new Set(paths.flatMap((path) => [folderOf(path), folderOf(folderOf(path))])));
  const notes: string[] = [];

  function note(key: KeyPath, text: string): void {
    notes.push(describeProblem({ ...config.place(key), message: text }));
  }

  function remedyFor(glob: string): string {
    const guess =
      paths.find((path) => withoutExtension(path) === glob) ?? nearMiss(glob.replace(/\/\**$/, ''), folders());
    if (guess !== undefined) return ` Did you mean "${guess}"?`;
    return glob.includes('/')
      ? ''
      : ' It is a path; for a package or a boundary, write a selector such as { package: … }.';
  }

  const prohibitions = [
    ...config.forbid.flatMap(({ to, key }) => toList(to).map((value) => ({ value, key }))),
    ...config.boundaries.flatMap(({ deny }) => deny),
  ];
  for (const { value, key } of prohibitions) {
    for (const glob of stringsOf(isRecord(value) ? value.path : undefined).filter((text) => !/^!|\{\{/.test(text))) {
      const matches = matchAny([glob]);
      if (!paths.some(matches) && !targets().some(matches))
        note(key, `no file matches "${glob}", so it forbids nothing today.${remedyFor(glob)}`);
    }
  }

  for (const { dirs } of config.boundaries) {
    const idle =
      dirs.length < 2
        ? []
        : dirs.filter(({ value }) => !/[*<]/.test(value) && !paths.some((path) => isInside(path, value)));
    for (const { value, key } of idle.length < dirs.length ? idle : [])
      note(key, `no file is in "${value}".${remedyFor(`${value}/`)}`);
  }

  config.overrides.forEach(({ files, checks }, index) => {
    const turnsOn = Object.values(checks).some(({ level }) => level === 'error');
    if (turnsOn && !paths.some(matchAny(files)))
      note(['overrides', index, 'files'], 'no file matches, so this override does nothing today.');
  });

  if (config.boundaries.length === 0 && (config.checks['boundary-cycle']?.level ?? 'off') !== 'off') {
    note(['checks', 'boundary-cycle'], 'there are no boundaries, so this check finds nothing.');
  }
  if (
    config.boundaries.length + config.forbid.length + Object.keys(config.checks).length + config.overrides.length ===
    0
  ) {
    notes.push('The config has no boundaries, forbid rules or checks, so no import can break it.');
  }
  return notes;
}
