import { groupBy } from '../../base/collections.js';
import type { ConfigPlace } from '../../base/errors.js';
import { type FileDescription, describeFile } from '../../boundaries/describe.js';
import { namesBelow } from '../../boundaries/layers.js';
import type { Project } from '../../boundaries/project.js';
import { showSelector } from '../../boundaries/selector.js';
import type { ListName } from '../../boundaries/verdict.js';
import { showEntries } from '../../boundaries/wording.js';
import { CHECKS } from '../../checks/registry.js';
import type { ForbidRule, Lists } from '../../config/resolved.js';
import type { Level } from '../../config/types.js';
import { imaginedImport, tryImports } from './trial.js';

export interface Placed {
  readonly text: string;
  readonly decidedBy: ConfigPlace;
}

export interface FileExplanation extends Pick<
  FileDescription,
  'boundary' | 'instance' | 'captured' | 'tags' | 'roles'
> {
  readonly version: 1;
  readonly file: string;
  readonly status: 'checked' | 'unread' | 'missing';
  /** Its own boundary, then the enclosing ones. */
  readonly boundaries: readonly Placed[];
  /** Missing where it has none. */
  readonly directives?: readonly string[];
  readonly reason?: string;
  readonly rules: readonly Placed[];
  readonly forbid: readonly Placed[];
  /** The levels that `overrides` sets for it. */
  readonly overrides: Readonly<Record<string, Level>>;
  /** The other instances, by what the checks would say of importing each of their files. */
  readonly mayImport: readonly string[];
  readonly mayImportSome: readonly string[];
  readonly mayImportTypes: readonly string[];
  readonly mayNotImport: readonly string[];
}

export function explainFile(project: Project, file: string, exists: boolean): FileExplanation {
  const { architecture, config } = project;
  const located = architecture.locate(file);
  const { boundary, instance, captured, tags, roles } = describeFile(located);
  const own = located.placement?.boundary;

  const listed = (lists: Lists<unknown> | undefined, prefix: string, list: ListName): Placed[] =>
    lists?.[list]?.length
      ? [
          {
            text: `${prefix}${list}: ${showEntries(lists[list]).join(', ')}`,
            decidedBy: config.place([...lists.key, list]),
          },
        ]
      : [];
  const lower = own?.layer ? namesBelow(own.layer) : [];
  const layers =
    lower.length > 0 ? [{ text: `layers below: ${lower.join(', ')}`, decidedBy: config.place(own!.layer!.key) }] : [];

  return {
    version: 1,
    file,
    status: project.fileAt(file) ? 'checked' : exists ? 'unread' : 'missing',
    boundary,
    instance,
    captured,
    tags,
    roles,
    ...(located.directives().length > 0 && { directives: located.directives() }),
    boundaries: (located.placement?.chain ?? []).map((level) => ({
      text: `${level.instance.label} at ${level.folder || '.'}`,
      decidedBy: config.place(level.boundary.key),
    })),
    reason: own?.reason,
    rules: [
      ...listed(own, '', 'allow'),
      ...layers,
      ...listed(own, '', 'allowTypes'),
      ...listed(own, '', 'deny'),
      ...(['allow', 'allowTypes', 'deny'] as const).flatMap((list) => listed(own?.packages, 'packages.', list)),
    ],
    forbid: architecture
      .contracts()
      .filter(({ covers, rule }) => covers(located) && project.levelOf('forbid', file, rule) !== 'off')
      .map(({ rule }) => ({
        text: rule.sentence ?? ruleText(rule),
        decidedBy: config.place(rule.key),
      })),
    overrides: Object.fromEntries(
      CHECKS.filter(({ id }) => project.setting(id, file).overridden).map(({ id }) => [
        id,
        project.setting(id, file).level,
      ]),
    ),
    ...reachOf(project, file),
  };
}

function ruleText({ name, to, stopAt }: ForbidRule): string {
  const stop = stopAt === undefined ? '' : `, stopping at ${showSelector(stopAt)}`;
  return `${name === undefined ? '' : `${name}: `}${showSelector(to)}${stop}`;
}

type Reach = Pick<FileExplanation, 'mayImport' | 'mayImportSome' | 'mayImportTypes' | 'mayNotImport'>;

function reachOf(project: Project, file: string): Reach {
  const { locate } = project.architecture;
  const others = project.graph.files
    .map(({ path }) => locate(path))
    .filter(({ placement }) => placement && placement.instance !== locate(file).placement?.instance);
  const [values, types] = (['value', 'type'] as const).map((kind) => {
    const imports = others.map(({ path }) => imaginedImport(file, { origin: 'local', to: path }, kind, { names: [] }));
    return new Set(tryImports(project, file, imports, false).map(({ link }) => link!.import.to));
  });
  const byAnswer = groupBy(
    groupBy(others, ({ placement }) => placement!.instance),
    ([, files]): keyof Reach => {
      if (files.every(({ path }) => !values!.has(path))) return 'mayImport';
      if (files.some(({ path }) => !values!.has(path))) return 'mayImportSome';
      return files.some(({ path }) => !types!.has(path)) ? 'mayImportTypes' : 'mayNotImport';
    },
  );
  const labels = (answer: keyof Reach): string[] => (byAnswer.get(answer) ?? []).map(([{ label }]) => label).toSorted();
  return {
    mayImport: labels('mayImport'),
    mayImportSome: labels('mayImportSome'),
    mayImportTypes: labels('mayImportTypes'),
    mayNotImport: labels('mayNotImport'),
  };
}
