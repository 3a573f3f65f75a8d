import type ts from 'typescript';
import type { Request, TypeScript } from './internals.js';

/** Whether a name at this position can come from `import type`. */
export function isTypeSite({ typescript, source }: Request, position: number): boolean {
  const token = typescript.getTouchingPropertyName(source, position);
  const statement = typescript.findAncestor(
    token,
    (node) => typescript.isImportDeclaration(node) || typescript.isImportEqualsDeclaration(node),
  );
  if (statement) return /^import\s+(?:\{\s*)?type\s/.test(statement.getText(source));
  if (typescript.isIdentifier(token)) return typescript.isValidTypeOnlyAliasUseSite(token);
  const previous = typescript.findPrecedingToken(position, source);
  return previous !== undefined && startsType(typescript, previous);
}

/** Where no letter is typed yet, the parser leaves an empty type after the last token. */
function startsType(typescript: TypeScript, previous: ts.Node): boolean {
  const next = typescript.forEachChild(previous.parent, (child) => (child.pos >= previous.end ? child : undefined));
  return typescript.isPartOfTypeNode(next ?? previous.parent);
}
