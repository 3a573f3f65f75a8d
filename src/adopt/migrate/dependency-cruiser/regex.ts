// Regular expressions as globs. On the way one becomes a list of outlines, each a text for a whole path in which
// `*`, `?` and `{a,b}` are as in a glob, `%` is any text, and `(` and `)` mark a capturing group.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { NoCounterpartError } from '../omissions.js';

/** The private-use letters hold the places of templates. */
const PLAIN = /^[\w@.~/#=\uE100-\uE1FF-]$/;
const MOST_OUTLINES = 32;
const MOST_GLOBS = 8;

export interface Outlines {
  readonly wanted: readonly string[];
  /** What a negative lookahead takes away. */
  readonly unwanted: readonly string[];
}

export function alternativesOf(source: string): AST.Alternative[] {
  return new RegExpParser().parsePattern(source).alternatives;
}

/** Undefined where that has no counterpart. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoCounterpartError) return undefined;
    throw error;
  }
}

function refuse(): never {
  throw new NoCounterpartError('no glob says this regular expression');
}

/** Of a regular expression with no `|` at its top. */
export function outlinesOf(source: string): Outlines {
  const { elements } = alternativesOf(source)[0]!;
  // What may be left out at an open end says nothing, as in `src/gen/*`.
  const last = elements.at(-1);
  if (last?.type === 'Quantifier' && last.min === 0) elements.pop();
  const lookahead = elements.find((node) => node.type === 'Assertion' && node.kind === 'lookahead' && node.negate);
  if (!lookahead) return { wanted: whole(sequence(elements, false)), unwanted: [] };
  const before = sequence(elements.slice(0, elements.indexOf(lookahead)), false);
  // A negation says the same only if the lookahead has one place in a path.
  if (before.length > 1 || !/^(?:\^|node_modules\/)(?:[^%+*{]|\*\/|\{[^}]*\}\/)*$/.test(before[0]!)) refuse();
  const refused = (lookahead as AST.LookaheadAssertion).alternatives.flatMap((one) => sequence(one.elements, false));
  const others = elements.filter((node) => node !== lookahead);
  return { wanted: whole(sequence(others, false)), unwanted: whole(product(before, refused)) };
}

export function outlinesWithGroups(elements: readonly AST.Element[]): string[] {
  return whole(sequence(elements, true));
}

function product(starts: readonly string[], ends: readonly string[]): string[] {
  if (starts.length * ends.length > MOST_OUTLINES) refuse();
  return starts.flatMap((start) => ends.map((end) => start + end));
}

function sequence(elements: readonly AST.Element[], marksGroups: boolean): string[] {
  return elements.reduce((starts, node) => product(starts, expand(node, marksGroups)), ['']);
}

/** Until `whole` has run, `^` and `$` are anchors, `:` is any character, and `+` is any text but the empty one. */
function expand(node: AST.Element, marksGroups: boolean): string[] {
  switch (node.type) {
    case 'Character':
      return PLAIN.test(String.fromCodePoint(node.value)) ? [String.fromCodePoint(node.value)] : refuse();
    case 'Assertion':
      return node.kind === 'start' ? ['^'] : node.kind === 'end' ? ['$'] : refuse();
    case 'CharacterSet':
      return node.kind === 'any' ? [':'] : refuse();
    case 'CharacterClass':
      if (node.negate) return /^\[\^\\?\/\]$/.test(node.raw) ? ['?'] : refuse();
      return braced(
        node.elements.flatMap((member) => (member.type === 'Character' ? expand(member, false) : refuse())),
      );
    case 'Group':
    case 'CapturingGroup': {
      if (node.type === 'Group' && node.modifiers) refuse();
      const choices = braced(node.alternatives.flatMap(({ elements }) => sequence(elements, marksGroups)));
      return marksGroups && node.type === 'CapturingGroup' ? choices.map((choice) => `(${choice})`) : choices;
    }
    case 'Quantifier': {
      const inner = expand(node.element, marksGroups);
      if (node.min === 0 && node.max === 1) return [...inner, ''];
      if (node.max !== Infinity || node.min > 1 || (marksGroups && !node.greedy)) refuse();
      if (String(inner) === '?') return [node.min === 0 ? '*' : '?*'];
      return String(inner) === ':' ? [node.min === 0 ? '%' : '+'] : refuse();
    }
    default:
      return refuse();
  }
}

function braced(choices: string[]): string[] {
  const areWords = choices.length > 1 && choices.every((choice) => /^(?:\.?[\w@-])+$/.test(choice));
  return areWords ? [`{${choices.join(',')}}`] : choices;
}

function whole(pieces: readonly string[]): string[] {
  return pieces.map((piece) => {
    const outline = `%${piece}%`
      .replace(/^%(\(*)\^/, '$1')
      .replace(/\$(\)*)%$/, '$1')
      // No part of a path is empty, and no file is only an extension.
      .replace(/(?<=(?:^%?|\/)\(*)\+(?=\)*(?:[/.]|%?$))/g, '%')
      .replace(/:(?=(?:[cm]?[jt]sx?|json|vue)%?$)/, '?')
      .replace(/%+/g, '%');
    return /[$^:+]/.test(outline) ? refuse() : outline;
  });
}

export function globsOf(outlines: readonly string[]): string[] {
  const globs = [...new Set(outlines.map(globOf))];
  // `(^|/)x` gives a glob for the top and one for below it.
  const joined = globs.flatMap((glob) => {
    if (globs.includes(`*/**/${glob}`)) return [];
    return glob.startsWith('*/**/') && globs.includes(glob.slice(5)) ? glob.slice(2) : glob;
  });
  return joined.length > MOST_GLOBS ? refuse() : joined;
}

function globOf(outline: string): string {
  if (outline === '%') return '**';
  // Such a glob would cover a folder of that name, or would be read from the root.
  if (/(?:^|\/)[^.*?%/]*$|^\/|\/\/|(?:^|\/)\.\.?\//.test(outline.replace(/<\w+>/g, '*'))) refuse();
  const glob = outline
    .replace(/[*%]{2,}/g, (run) => (run.includes('%') ? '%' : '*'))
    .replace(/%\//g, '*/**/')
    .replace(/(?<=^|\/)%(?!$)/g, '**/*')
    .replace(/\/%$/, '/')
    .replace(/%$/, '*{,/**}')
    .replace(/(?<=^|\/)\?\*(?=$|\/|\{,)/g, '*');
  return glob.includes('%') ? refuse() : glob;
}
