import type * as Oxc from 'oxc-parser';

/** How a script's code uses names. Scopes are not told apart, so a name that is declared anew still counts as used. */
export interface Uses {
  readonly values: Set<string>;
  /** In `export { a }` or `export default a`, which is a use only if the name is no type. */
  readonly exported: Set<string>;
  /** In a type beside a decorator, which `emitDecoratorMetadata` turns into a value. */
  readonly decorated: Set<string>;
  hasJsx: boolean;
}

type Place = 'values' | 'decorated';

const NO_CODE = new Set([
  'Literal',
  'ImportDeclaration',
  'ExportAllDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
]);
const SKIPPED_FIELDS = new Set(['typeParameters', 'typeArguments', 'superTypeArguments', 'implements', 'label']);

/** Recursive, for speed. A tree that is too deep throws a RangeError. */
export function collectUses(node: Oxc.Node, uses: Uses, place: Place = 'values', inDecorated = false): void {
  const { type } = node;
  if (NO_CODE.has(type) || (isDeclared(node) && !hasDecorators(node))) return;
  const exported = exportedNames(node);
  if (exported) return exported.forEach((name) => uses.exported.add(name));
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') uses[place].add(node.name);
  else if (type === 'JSXElement' || type === 'JSXFragment') uses.hasJsx = true;
  const isDecorated = type !== 'BlockStatement' && (inDecorated || hasDecorators(node));
  for (const field in node) {
    const value = (node as unknown as Record<string, Oxc.Node | (Oxc.Node | null)[] | null>)[field];
    if (typeof value !== 'object' || value === null) continue;
    const isType = field === 'typeAnnotation' || field === 'returnType';
    if (SKIPPED_FIELDS.has(field) || (isType && !isDecorated) || isMereName(node, field)) continue;
    const inner = isType ? 'decorated' : place;
    if (!Array.isArray(value)) collectUses(value, uses, inner, isDecorated);
    else for (const child of value) if (child) collectUses(child, uses, inner, isDecorated);
  }
}

function isDeclared(node: Oxc.Node): boolean {
  return 'declare' in node && node.declare === true;
}

/** A decorated parameter brings metadata for its whole method. */
function hasDecorators(node: Oxc.Node): boolean {
  return (
    Boolean('decorators' in node && node.decorators?.length) ||
    ('params' in node && node.params.some(hasDecorators)) ||
    (node.type === 'MethodDefinition' && hasDecorators(node.value))
  );
}

/** The local names that a statement does nothing but export, if it is such a statement. */
function exportedNames(node: Oxc.Node): string[] | undefined {
  if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier')
    return [node.declaration.name];
  if (node.type !== 'ExportNamedDeclaration' || node.declaration) return undefined;
  if (node.source || node.exportKind === 'type') return [];
  return node.specifiers.flatMap(({ local, exportKind }) =>
    exportKind !== 'type' && 'name' in local ? local.name : [],
  );
}

/** The field holds a name that refers to no variable, as `b` in `a.b` and in `{ b: 1 }`. */
function isMereName(node: Oxc.Node, field: string): boolean {
  if (field === 'key' || field === 'property') return !('computed' in node && node.computed);
  return field === 'id' ? node.type === 'TSImportEqualsDeclaration' : field === 'name' && node.type === 'JSXAttribute';
}
