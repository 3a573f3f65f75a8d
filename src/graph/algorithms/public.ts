import type { GraphImport } from '../types.js';

/** An import with only its public fields. */
export function toGraphImport({
  from,
  specifier,
  origin,
  to,
  kind,
  syntax,
  names,
  line,
  column,
}: GraphImport): GraphImport {
  return { from, specifier, origin, to, kind, syntax, names, line, column };
}
