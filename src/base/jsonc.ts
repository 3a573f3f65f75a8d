import { type ParseError, findNodeAtLocation, parse, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { type Position, createLocator } from './lines.js';

export type KeyPath = readonly (string | number)[];

export interface ParsedJson {
  /** As much as could be read, even after an error. */
  readonly value: unknown;
  readonly error?: Position & { readonly message: string };
}

/** JSON that may have comments and trailing commas. */
export function parseJsonc(text: string): ParsedJson {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return parseLeniently(text);
  }
}

function parseLeniently(text: string): ParsedJson {
  const errors: ParseError[] = [];
  try {
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return { value };
    const message = printParseErrorCode(first.error).replace(/(?<=.)[A-Z]/g, ' $&');
    return { value, error: { ...createLocator(text)(first.offset), message: message.toLowerCase() } };
  } catch {
    return { value: undefined, error: { line: 1, column: 1, message: 'it is nested too deeply' } };
  }
}

/** Finds keys in JSON text. Where a key is missing, it gives the nearest enclosing one. */
export function createJsonFinder(text: string): (key: KeyPath) => Position {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const locate = createLocator(text);
  return (key) => {
    for (let length = key.length; tree && length > 0; length -= 1) {
      const node = findNodeAtLocation(tree, key.slice(0, length));
      if (node) return locate((node.parent?.type === 'property' ? node.parent : node).offset);
    }
    return locate(tree?.offset ?? 0);
  };
}

/** A key that stands twice in one object. JSON lets the second win, which would drop the first without a word. */
export function repeatedKey(text: string): ParsedJson['error'] {
  const open: Set<string>[] = [];
  let error: ParsedJson['error'];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(name, offset) {
      if (open.at(-1)!.has(name))
        error ??= { ...createLocator(text)(offset), message: `"${name}" stands twice in one object` };
      open.at(-1)!.add(name);
    },
  });
  return error;
}
