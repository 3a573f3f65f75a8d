// Feature folders over shared components, hooks and libraries.
import { toList } from '../../../base/collections.js';
import { isInside } from '../../../base/paths.js';
import type { Namer, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { type Kind, SHARED, findFolders, instancesOf, kind, unitOf } from './folders.js';
import { type Fit, type Preset, oneOrAll, stack } from './preset.js';

const APP = kind('app', 'Puts the features together.');
const PAGES = kind('pages routes', 'Each route puts features together.');
const FEATURE = { ...kind('features modules', 'What the product does.'), capture: 'feature' };
const COMPONENTS = kind('components', 'Components that belong to no feature.');
const HOOKS = kind('hooks', 'Hooks that belong to no feature.');
const KINDS = [APP, PAGES, FEATURE, COMPONENTS, HOOKS, SHARED];
const NOTIFIER = /^.*?\/(?:use-?)?(?:notifications?|toasts?|toaster|snackbar)(?:\.\w+$|(?=\/))/i;

export const FEATURES: Preset = { wanted: KINDS.map(({ names }) => names[0]).join(', '), fit };

function fit(project: Survey, name: Namer): Fit | undefined {
  const plain = (wanted: Kind): Unit | undefined => unitOf(findFolders(project, wanted, KINDS), wanted, name);
  const components = plain(COMPONENTS);
  const notifiers = notifiersIn(project, components);
  const upper = [
    [plain(APP), plain(PAGES)],
    [instancesOf(project, findFolders(project, FEATURE, KINDS), FEATURE, name)],
    [components],
    [mayNotify(plain(HOOKS), notifiers)],
  ];
  return upper.flat().some(Boolean) ? stack([...upper, [mayNotify(plain(SHARED), notifiers)]]) : undefined;
}

/** A toast is raised by a call from anywhere, an API client included, though its code lies with its component. */
function notifiersIn({ files }: Survey, components: Unit | undefined): string[] {
  const own = files.filter((file) => toList(components?.dir).some((folder) => isInside(file, folder)));
  return [...new Set(own.flatMap((file) => NOTIFIER.exec(file)?.[0] ?? []))];
}

function mayNotify(unit: Unit | undefined, notifiers: readonly string[]): Unit | undefined {
  if (unit === undefined || notifiers.length === 0) return unit;
  return {
    ...unit,
    allow: [{ path: oneOrAll(notifiers) }],
    comment: `${unit.comment} Raising a notification is allowed.`,
  };
}
