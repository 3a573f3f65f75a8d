// The calls that import many files at once.
import type { ImportOptions, Pattern, Span } from './facts.js';
import { type Node, fixedString, propertyOf, withoutAssertions } from './oxc.js';
import { piecesOf, termsOf } from './pieces.js';

export interface FoundGlob extends Span {
  readonly specifier: string;
  readonly options: ImportOptions;
}

export function viteGlobs(call: Node): FoundGlob[] {
  const [first, settings] = Array.from(call.arguments!, withoutAssertions);
  const patterns = (first?.type === 'ArrayExpression' ? [...first.elements!] : [first]).flatMap(
    (pattern) => fixedString(pattern) ?? [],
  );
  const textOf = (name: string): string | undefined => fixedString(propertyOf(settings, name))?.text;
  const runsNothing = /^\??(?:raw|url)$/.test(textOf('query') ?? textOf('as') ?? '');
  const isDeferred = propertyOf(settings, 'eager')?.value !== true || runsNothing;
  const negated = patterns.filter(({ text }) => text.startsWith('!')).map(({ text }) => text.slice(1));
  const wanted = patterns.filter(({ text }) => !text.startsWith('!'));
  return wanted.map(({ node: { start, end }, text }, index) => {
    // A file that two patterns match is imported once.
    const exclude = [...negated, ...wanted.slice(0, index).map((earlier) => earlier.text)];
    const glob = { form: 'vite', exclude, base: textOf('base') } as const;
    return { specifier: text, start, end, options: { glob, isDeferred } };
  });
}

/** `require.context(folder, recursive, regExp, mode)`, or `import.meta.webpackContext(folder, { … })`. */
export function contextGlob(call: Node, code: string): FoundGlob | undefined {
  const [first, second, third, fourth] = Array.from(call.arguments!, withoutAssertions);
  const folder = fixedString(first);
  if (!folder) return undefined;
  const patternIn = (node?: Node): Pattern | undefined => node && readPattern(code.slice(node.start, node.end));
  const glob = {
    form: 'context',
    recursive: (propertyOf(second, 'recursive') ?? second)?.value !== false,
    request: patternIn(propertyOf(second, 'regExp') ?? third),
    include: patternIn(propertyOf(second, 'include')),
    exclude: patternIn(propertyOf(second, 'exclude')),
  } as const;
  const isDeferred = isLazyMode(fixedString(propertyOf(second, 'mode') ?? fourth)?.text);
  return { specifier: folder.text, start: folder.node.start, end: folder.node.end, options: { glob, isDeferred } };
}

export function isLazyMode(mode: string | undefined): boolean {
  return /lazy|weak/.test(mode ?? '');
}

/** The parts of a regular expression's literal. */
export function readPattern(literal: string): Pattern | undefined {
  const [, source, flags = ''] = /^\/(.+)\/([a-z]*)$/.exec(literal) ?? [];
  return source === undefined ? undefined : { source, flags };
}

/** The argument of `import()` or `require()`, where it is computed and starts with a folder. */
export function templateGlob(given: Node | null | undefined, code: string): FoundGlob | undefined {
  const argument = withoutAssertions(given);
  return argument && globOfPieces(piecesOf(argument, code), termsOf(argument)[0]!, code);
}

/** A path from the top of the disk, or a URL, is no folder of the project. */
export function globOfPieces(pieces: readonly string[], { start, end }: Span, code: string): FoundGlob | undefined {
  if (!/^[^/:]+\//.test(pieces[0]!)) return undefined;
  const [firstLine = ''] = code.slice(start, end).split(/[\r\n]/, 1);
  const options = { glob: { form: 'template', pieces } } as const;
  return { specifier: pieces.join('*'), start, end: start + firstLine.length, options };
}
