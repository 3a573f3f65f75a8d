// The plugin's rules that judge imports, as policies.
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import { ANY_VERSION } from '../eslint/installed.js';
import { NoCounterpartError, type NoteOmission } from '../omissions.js';
import { NEVER, plain, when } from '../policy/conditions.js';
import type { Clause, Policy } from '../policy/policy.js';
import type { ElementParty } from './layout.js';
import { type PluginContext, conditionsOf } from './match.js';
import { namesPackage } from './modules.js';
import { type SelectorChoices, merge, readEffect, readEnd, withImportKind } from './selectors.js';
import { type Ends, renderMessage } from './templates.js';

export type Options = Record<string, unknown>;
export type PolicyMaker = (options: Options, context: RuleContext) => Policy<ElementParty>;

export interface RuleContext extends PluginContext {
  readonly id: string;
  readonly noteOmission: NoteOmission;
}

const NOBODY = { type: null, category: null, captures: new Set<string>(), isFiles: false };
const PACKAGES: ElementParty = {
  ...NOBODY,
  is: 'package',
  name: '<packages>',
  selector: { origin: ['external', 'core'] },
};
const UNKNOWN: ElementParty = { ...NOBODY, is: 'unassigned', name: '<unknown>', selector: { boundary: null } };
/** A file in no element is known to the plugin if it has a category. */
const CATEGORISED: ElementParty = { ...UNKNOWN, selector: { boundary: null, role: '*' } };

function known({ boundaries, setup }: PluginContext): ElementParty[] {
  return [...boundaries, ...(setup.hasLooseCategory ? [CATEGORISED] : [])];
}

function reasonOf(message: unknown, { id, version, noteOmission }: RuleContext): string | undefined {
  if (typeof message !== 'string' || message === '') return undefined;
  return renderMessage(message, version, (template) =>
    noteOmission(`${id}: ${template} in a message`, 'it has no counterpart, and stays as text'),
  );
}

/** The entries of `policies` or `rules`. In each, `disallow` beats `allow`. */
function ordered(
  options: Options,
  context: RuleContext,
  read: (policy: Options, effect: unknown) => SelectorChoices,
  endsOf: (policy: Options) => Pick<Ends, 'main' | 'target'>,
): Pick<Policy<ElementParty>, 'clauses' | 'byDefault'> {
  const key = options.policies === undefined ? 'rules' : 'policies';
  const clauses = toList(options[key]).flatMap((policy, index) =>
    (['allow', 'disallow'] as const).flatMap((effect): Clause<ElementParty>[] => {
      if (!isRecord(policy) || !policy[effect]) return [];
      const name = `${context.id} ${key}[${index}].${effect}`;
      const choices = withImportKind(read(policy, policy[effect]), policy.importKind, context.version);
      reportIdle(name, choices, context);
      const matches: Clause<ElementParty>['matches'] = (from, to, kind) => {
        try {
          return conditionsOf(choices, { from, to, kind, ...endsOf(policy) }, context);
        } catch (error) {
          if (!(error instanceof NoCounterpartError)) throw error;
          context.noteOmission(name, error.message);
          return NEVER;
        }
      };
      return [{ allows: effect === 'allow', message: reasonOf(policy.message ?? options.message, context), matches }];
    }),
  );
  const outcome = { allows: options.default === 'allow', message: reasonOf(options.message, context) };
  return { clauses, byDefault: () => outcome };
}

/** A misspelt name does nothing in ESLint either, but its author meant it to. */
function reportIdle(name: string, choices: SelectorChoices, { setup, noteOmission }: RuleContext): void {
  const values = (pattern: RegExp): string[] =>
    choices.flatMap((demands) =>
      Object.keys(demands)
        .filter((key) => pattern.test(key))
        .flatMap((key) => stringsOf(demands[key])),
    );
  for (const type of values(/^\w+\.types?$/).filter(
    (text) => /^[\w-]+$/.test(text) && !setup.descriptors.some((descriptor) => descriptor.type === text),
  ))
    noteOmission(`${name}: "${type}"`, 'no element has that type, so it matches nothing in ESLint either');
  for (const source of values(/module\.source$/).filter((text) => !/[{(]/.test(text) && !namesPackage(text)))
    noteOmission(
      `${name}: "${source}"`,
      "it is held against a package's name alone, so it matches nothing in ESLint either",
    );
}

function usualEnds({ version }: PluginContext): (policy: Options) => Pick<Ends, 'main' | 'target'> {
  return ({ from }) => ({
    main: from === undefined ? 'to' : 'from',
    target: version < 5.2 || version === ANY_VERSION ? 'to' : undefined,
  });
}

export const dependencies: PolicyMaker = (options, context) => ({
  importers: known(context),
  targets: [
    ...(options.checkUnknownLocals ? [...context.boundaries, UNKNOWN] : known(context)),
    ...(options.checkAllOrigins ? [PACKAGES] : []),
  ],
  internals: options.checkInternals === true,
  ...ordered(options, context, (policy, effect) => readEffect(policy, effect, context.version), usualEnds(context)),
});

export const entryPoint: PolicyMaker = (options, context) => {
  const read = ({ target }: Options, effect: unknown): SelectorChoices =>
    target === undefined
      ? []
      : merge(readEnd(target, 'to', context.version), [{ 'to.fileInternalPath': toList(effect).flat() }]);
  const ends = { main: context.version < 5.2 ? 'from' : 'to', target: 'to' } as const;
  return { importers: known(context), targets: context.boundaries, ...ordered(options, context, read, () => ends) };
};

export const external: PolicyMaker = (options, context) => {
  const read = ({ from }: Options, effect: unknown): SelectorChoices => {
    const isOne = Array.isArray(effect) && effect.length === 2 && typeof effect[0] === 'string' && isRecord(effect[1]);
    const packages = (isOne ? [effect] : toList(effect)).map((item) => {
      const [source, details] = toList(item);
      const { specifiers, path } = isRecord(details) ? details : {};
      return {
        'to.module.source': source,
        ...(path ? { 'to.module.internalPath': path } : {}),
        ...(specifiers ? { 'import.specifiers': specifiers } : {}),
      };
    });
    return merge(readEnd(from, 'from', context.version), packages);
  };
  return { importers: known(context), targets: [PACKAGES], ...ordered(options, context, read, usualEnds(context)) };
};

/** A policy of one refusal. */
function refusing(
  context: RuleContext,
  targets: readonly ElementParty[],
  message: string,
  matches: Clause<ElementParty>['matches'],
): Policy<ElementParty> {
  return {
    importers: known(context),
    targets,
    clauses: [{ allows: false, message, matches }],
    byDefault: () => ({ allows: true }),
  };
}

export const noPrivate: PolicyMaker = (options, context) => {
  // Before version 5.2, an ancestor that has a parent itself counts as an uncle.
  const uncles = options.allowUncles ? ['uncle', ...(context.version < 5.2 ? ['ancestor'] : [])] : [];
  const to = { parent: '*', not: { relation: plain(['child', 'sibling', ...uncles]) } };
  const message = reasonOf(options.message, context) ?? '{{to.boundary}} is private to {{to.parent.boundary}}.';
  return refusing(context, context.boundaries, message, (_, { nests }) => (nests ? [{ to }] : NEVER));
};

/** For a config with file categories, or one that asks for them. */
export const noUnknown: PolicyMaker = ({ require: needed = 'any' }, context) => {
  const uncategorised = context.setup.categories.size > 0 ? [{ to: { not: { role: '*' } } }] : when(true);
  return refusing(
    context,
    [...context.boundaries, UNKNOWN],
    'The target is of no known element or category.',
    (_, to) => {
      if (to === UNKNOWN) return needed === 'element' || needed === 'all' ? when(true) : uncategorised;
      return needed === 'file' || needed === 'all' ? uncategorised : NEVER;
    },
  );
};
