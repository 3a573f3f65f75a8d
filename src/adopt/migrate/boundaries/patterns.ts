// The pattern of an element, as `dir` and `files` patterns.
import { classMembers, folderGlobs } from '../globs.js';
import { choicesAcrossParts } from '../overlap.js';
import { type Descriptor, isGlobMatch } from './elements.js';

export interface Shape {
  readonly dirs: readonly string[];
  readonly files: readonly string[];
  /** For the parts of the pattern that ours can only say as `*`. */
  readonly except: readonly string[];
  /** The elements that it matches, as globs from the root. */
  readonly globs: readonly string[];
  /** The ends of a path that a match takes. The plugin looks for a parent right before them. */
  readonly tails: readonly string[];
  /** The folders that the plugin accepts there, as a glob from the root. */
  readonly asParent: string;
}

export interface ShapeOptions {
  /** Goes before the pattern: the plugin's root path, and `**` where it may match at any depth. */
  readonly lead: string;
  /** The same for a parent, whose pattern may match at any depth in every mode. */
  readonly parentLead: string;
  /** Our name for a capture; undefined where it need not be one. `isFolder` says that it is a whole folder name. */
  nameOf(capture: unknown, isFolder: boolean): string | undefined;
}

/** The pieces of a glob. The plugin counts each wildcard and group as a capture, but not `?` and `[a-z]`. */
const PIECE = /\\.|[?*+@!]?\((?:[^()]|\([^()]*\))*\)|\{[^{}]*,[^{}]*\}|\[[^\]/]+\]|\*+|[^]/g;
const isCounted = (piece: string): boolean => /^(?:\*|[?+@!]?\(.|\{.)/s.test(piece);

interface Piece {
  readonly text: string;
  readonly capture?: unknown;
}
type Part = Piece[];

/** A group takes one capture, and so does each wildcard and group inside it. */
function capturesIn(piece: string): number {
  if (!isCounted(piece)) return 0;
  return piece[0] === '*' && piece[1] !== '(' ? 1 : (piece.match(/\*+(?!\()|[({]/g)?.length ?? 1);
}

function piecesOf(glob: string, captures: readonly unknown[]): Piece[] {
  let counted = 0;
  return (glob.replace(/^\.\//, '').match(PIECE) ?? []).map((text) => {
    const capture = isCounted(text) ? captures[counted] : undefined;
    counted += capturesIn(text);
    return { text: text === '([^/]+)' ? '*' : text, capture };
  });
}

function inParts(pieces: readonly Piece[]): Part[] {
  const parts: Part[] = [[]];
  for (const piece of pieces) {
    if (piece.text === '/') parts.push([]);
    else parts.at(-1)!.push(piece);
  }
  return parts;
}

/** A glob's parts, each as its pieces with the capture that each is given. */
export function partsOf(glob: string, captures: readonly unknown[]): Part[] {
  return inParts(piecesOf(glob, captures));
}

/** One list of pieces for each choice of the groups that hold a `/`. */
function variantsOf(pieces: readonly Piece[]): Piece[][] {
  const at = pieces.findIndex(({ text }) => choicesAcrossParts(text));
  if (at < 0) return [[...pieces]];
  return choicesAcrossParts(pieces[at]!.text)!.flatMap((choice) =>
    variantsOf(pieces.toSpliced(at, 1, ...piecesOf(choice, []))),
  );
}

const textOf = (part: Part | undefined): string => part?.map(({ text }) => text).join('') ?? '';

export function captureName(written: string): string {
  return written.replace(/[^\w-]/g, '_').replace(/^(?=[\d-])/, '_');
}

export function shapeOf(descriptor: Descriptor, options: ShapeOptions): Shape {
  const { pattern, mode, basePattern, capture, baseCapture } = descriptor;
  const variants = variantsOf(piecesOf(pattern, capture));
  // The element is the shortest folder that fits, so a choice that only goes on from another adds nothing.
  const goesOn = (own: Part): boolean =>
    mode !== 'file' && mode !== 'full' && variants.some((other) => textOf(own).startsWith(`${textOf(other)}/`));
  const bases =
    basePattern === undefined
      ? [[]]
      : variantsOf(piecesOf(basePattern, baseCapture)).map((base) => inParts(base).concat([[{ text: '**' }]]));
  const shapes = variants
    .filter((own) => !goesOn(own))
    .flatMap((own) => bases.map((base) => shapeOfVariant(base, inParts(own), mode, options)));
  const all = (key: keyof (typeof shapes)[number]): string[] => [...new Set(shapes.flatMap((shape) => shape[key]))];
  const above = basePattern === undefined ? options.parentLead : `${options.lead}${basePattern}/**/`;
  return {
    dirs: all('dirs'),
    files: all('files'),
    except: all('except'),
    globs: all('globs'),
    tails: all('tails'),
    asParent: folderGlobs([above + pattern.replace(/^\.\//, '')])[0]!,
  };
}

function shapeOfVariant(
  base: readonly Part[],
  given: readonly Part[],
  mode: Descriptor['mode'],
  { lead, nameOf }: ShapeOptions,
): Omit<Shape, 'asParent'> {
  let own = given;
  let kinds: readonly ('dirs' | 'files')[] = mode === 'file' || mode === 'full' ? ['files'] : ['dirs'];
  const anyName: Part = [{ text: '*' }];
  // The element is the shortest start of the match that fits the pattern, so a closing `**` takes next to nothing.
  if (mode !== 'full' && textOf(own.at(-1)) === '**') {
    own = own.slice(0, -1);
    const needsMore = own.length === 0 || textOf(own.at(-1)).endsWith('*');
    [own, kinds] = needsMore
      ? [
          [...own, anyName],
          ['dirs', 'files'],
        ]
      : [own, ['dirs']];
  } else if (mode !== 'full' && textOf(own.at(-2)) === '**' && textOf(own.at(-1)) === '*') {
    [own, kinds] = [[...own.slice(0, -2), anyName], mode === 'file' ? ['dirs', 'files'] : ['dirs']];
  }
  // The shortest ending of the path wins, so an opening `**` captures nothing either.
  const floats = mode === 'folder' || mode === 'file';
  while (floats && own.length > 1 && textOf(own[0]) === '**') own = own.slice(1);
  const parts = [...base, ...own];

  const taken = new Set<string>();
  const except: string[] = [];
  const globWith = (index: number, text: string): string =>
    folderGlobs([lead + parts.map((part, at) => (at === index ? text : textOf(part))).join('/')])[0]!;
  const written = parts.map((part, index) => {
    const isFolder = textOf(part) === '*' && kinds.length === 1 && kinds[0] === 'dirs';
    const name = (capture: unknown): string | undefined => {
      const wanted = nameOf(capture, isFolder);
      return wanted === undefined || taken.has(wanted) ? undefined : (taken.add(wanted), wanted);
    };
    const { text, isExact } = writePart(part, name);
    if (!isExact)
      except.push(
        globWith(index, /^!\([^()]*\)$/.test(textOf(part)) ? `@${textOf(part).slice(1)}` : `!(${textOf(part)})`),
      );
    return text;
  });
  const whole = (lead + written.join('/')).replace(/(?<=^|\/)(?:\*\*\/){2,}/g, '**/');
  return {
    dirs: kinds.includes('dirs') ? [whole] : [],
    files: kinds.includes('files') ? [whole.replace(/(?<=^|\/)\*\*$/, '**/*')] : [],
    except,
    globs: [globWith(-1, '')],
    tails: floats ? folderGlobs([own.map(textOf).join('/')]) : ['*'],
  };
}

export function writePart(
  part: Part,
  nameOf: (capture: unknown) => string | undefined,
): { text: string; isExact: boolean } {
  const stars = part.filter(({ text }) => text[0] === '*').length;
  let isExact = true;
  const pieces = part.map(({ text, capture }) => {
    const name = isCounted(text) ? nameOf(capture) : undefined;
    if (text === '**' && part.length === 1) return name === undefined ? text : `<${name}:**>`;
    // Of several stars in one part, the plugin's first takes as little as it can.
    if (/^\*+$/.test(text)) return name === undefined ? '*' : stars > 1 ? `<${name}:*>` : `<${name}>`;
    if (text.length === 1 && text !== '?') return text;
    if (text[0] === '\\') return text[1]!;
    const choices = choicesOf(text, part.length === 1);
    if (choices && name === undefined) return choices.length === 1 ? choices[0] : `{${choices.join(',')}}`;
    if (choices && !text.includes('/')) return `<${name}:${choices.join('|')}>`;
    isExact = false;
    return name === undefined ? '*' : `<${name}>`;
  });
  return { text: pieces.join('').replace(/\*{2,}/g, (run) => (textOf(part) === '**' ? run : '*')), isExact };
}

/** What a group or a class stands for, where that is a short list. */
function choicesOf(piece: string, isWhole: boolean): string[] | undefined {
  const [, mark, inner] = /^([@?]?\(|\{|\[)([^()[\]{}?]*).$/s.exec(piece) ?? [];
  if (inner === undefined) return undefined;
  if (mark !== '[') return [...inner.split(mark === '{' ? ',' : '|'), ...(mark === '?(' ? [''] : [])];
  if (isWhole && isGlobMatch(piece, piece) && /^[\w.]{2,}$/.test(inner)) return [piece];
  return /^\w{1,4}$/.test(inner) ? classMembers(inner) : undefined;
}
