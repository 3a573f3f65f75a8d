// Feature-Sliced Design: layers of slices, each behind its index.
import { childOf, nameOf } from '../../../base/paths.js';
import type { Namer, Rule, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { type Kind, childrenOf, findFolders, kind, unitOf } from './folders.js';
import { type Fit, type Preset, oneOrAll, stack } from './preset.js';

interface Layer extends Kind {
  readonly capture: string;
}

const APP = kind('app _app', 'Starts the app: routing, providers and the store.');
const SHARED = kind('shared', 'Code that knows nothing of the business. Its segments may import one another.');
const SLICED: readonly Layer[] = [
  { ...kind('processes', 'Flows across pages.'), capture: 'process' },
  // Next.js claims the name `pages`.
  { ...kind('pages _pages views screens', 'Whole screens.'), capture: 'page' },
  { ...kind('widgets', 'Large blocks of a page.'), capture: 'widget' },
  { ...kind('features', 'What a user can do.'), capture: 'feature' },
  { ...kind('entities', 'The things of the business.'), capture: 'entity' },
];
const KINDS = [APP, ...SLICED, SHARED];
const SEGMENT = /^(?:ui|model|api|lib|config|@x|components|hooks|store|types|utils)$/;
const MOCKS = '**/__mocks__/**';

export const FEATURE_SLICED: Preset = { wanted: KINDS.map(({ names }) => names[0]).join(', '), fit };

function fit(project: Survey, name: Namer): Fit | undefined {
  const app = unitOf(findFolders(project, APP, KINDS), APP, name);
  const upper = [app, ...SLICED.map((layer) => slicesOf(project, layer, name))].filter((unit) => unit !== undefined);
  if (upper.length === 0) return undefined;
  const shared = unitOf(findFolders(project, SHARED, KINDS), SHARED, name);
  return {
    ...stack([...upper, shared].map((unit) => [unit])),
    forbid: upper.flatMap((unit, index) =>
      unit.allow && index > 0 ? crossImportRule(unit, upper.slice(0, index)) : [],
    ),
  };
}

function slicesOf(project: Survey, layer: Layer, name: Namer): Unit | undefined {
  const { capture } = layer;
  const folders = findFolders(project, layer, KINDS);
  const children = folders.flatMap((folder) => childrenOf(project, folder));
  if (children.length === 0) return unitOf(folders, layer, name);

  const groups = children.filter((child) => isGroup(project, child));
  const slices = children.flatMap((child) => (groups.includes(child) ? childrenOf(project, child) : child));
  const hasIndexes = slices.filter((slice) => hasIndex(project, slice)).length >= slices.length / 2;
  const hasCrossImports = capture === 'entity' || slices.some((slice) => project.foldersIn(slice).includes('@x'));
  const own = name(capture);
  const crossFile = `@x/{{from.captured.${capture}}}`;
  const entry = [
    'index.*',
    ...(hasCrossImports ? ['@x/**'] : []),
    ...(project.testGlobs.includes(MOCKS) ? [MOCKS] : []),
  ];
  return {
    name: own,
    dir: oneOrAll([...folders, ...groups].map((folder) => childOf(folder, `<${capture}>`))),
    ...(hasIndexes && { entry }),
    ...(hasCrossImports && { allow: [{ boundary: own, internalPath: [`${crossFile}.*`, `${crossFile}/**`] }] }),
    comment: [
      layer.comment,
      hasCrossImports ? 'Slice a imports slice b only by b/@x/a.' : 'One slice may not import another.',
      hasIndexes ? 'Higher layers use its index.' : 'Few have an index, so none is required.',
    ].join(' '),
  };
}

/** A group, such as `features/session` around `login` and `logout`, has slices and no code of its own. */
function isGroup(project: Survey, folder: string): boolean {
  return project.filesIn(folder).length === 0 && !project.foldersIn(folder).some((child) => SEGMENT.test(child));
}

function hasIndex(project: Survey, slice: string): boolean {
  return project.filesIn(slice).some((file) => nameOf(file).startsWith('index.'));
}

function crossImportRule(slices: Unit, higher: readonly Unit[]): Rule {
  return {
    name: `${slices.name}-cross-imports`,
    from: higher.map((unit) => unit.name),
    to: { boundary: slices.name, internalPath: '@x/**' },
    reason: "Use the slice's index.",
    comment: 'A file in @x is for the one slice that it is named after.',
  };
}
