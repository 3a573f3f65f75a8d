// Parts of a config that match nothing today. They may guard against code yet to come, so they are no findings.
import { describeProblem } from '../base/errors.js';
import { matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import { isInside } from '../base/paths.js';
import { pathRemedy } from '../boundaries/dead/files.js';
import { deadRules } from '../boundaries/dead/rules.js';
import type { Project } from '../boundaries/project.js';

export function configNotes(projects: readonly Project[]): string[] {
  const hasRules = ({ config }: Project): boolean =>
    config.boundaries.length + config.forbid.length + Object.keys(config.checks).length + config.overrides.length > 0;
  const idle = 'The config has no boundaries, forbid rules or checks, so no import can break it.';
  return projects.some(hasRules) ? [...new Set(projects.flatMap(notesOn))] : [idle];
}

function notesOn(project: Project): string[] {
  const { config, graph } = project;
  const paths = graph.files.map(({ path }) => path);
  const notes: string[] = [];

  function note(key: KeyPath, text: string): void {
    notes.push(describeProblem({ ...config.place(key), message: text }));
  }

  for (const { key, message, help, isCertain } of deadRules(project))
    if (!isCertain) note(key, `${message}.${help ? ` ${help}` : ''}`);

  for (const { dirs } of config.boundaries) {
    const idle =
      dirs.length < 2
        ? []
        : dirs.filter(({ value }) => !/[*<]/.test(value) && !paths.some((path) => isInside(path, value)));
    for (const { value, key } of idle.length < dirs.length ? idle : [])
      note(key, `no file is in "${value}". ${pathRemedy(`${value}/`, paths) ?? ''}`.trimEnd());
  }

  config.overrides.forEach(({ files, checks }, index) => {
    const turnsOn = Object.values(checks).some(({ level }) => level === 'error');
    if (turnsOn && !paths.some(matchAny(files)))
      note(['overrides', index, 'files'], 'no file matches, so this override does nothing today.');
  });

  if (config.boundaries.length === 0 && (config.checks['boundary-cycle']?.level ?? 'off') !== 'off') {
    note(['checks', 'boundary-cycle'], 'there are no boundaries, so this check finds nothing.');
  }
  return notes;
}
