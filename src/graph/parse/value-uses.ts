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

const NO_CODE = /^(?:ImportDeclaration|ExportAllDeclaration|TS(?:Interface|TypeAlias)Declaration|TSDeclareFunction)$/;
const TYPE_FIELDS = new Set(['typeAnnotation', 'returnType']);
const SKIPPED_FIELDS = new Set(['typeParameters', 'typeArguments', 'superTypeArguments', 'implements', 'label']);

export function collectUses(program: Oxc.Program, uses: Uses): void {
  const pending = [{ node: program as Oxc.Node, place: 'values' as Place, isDecorated: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, place } = next;
    if (NO_CODE.test(node.type) || (isDeclared(node) && !hasDecorators(node))) continue;
    const exported = exportedNames(node);
    for (const name of exported ?? []) uses.exported.add(name);
    if (exported) continue;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') uses[place].add(node.name);
    uses.hasJsx ||= node.type === 'JSXElement' || node.type === 'JSXFragment';
    const isDecorated = node.type !== 'BlockStatement' && (next.isDecorated || hasDecorators(node));
    for (const [field, value] of Object.entries(node)) {
      const isType = TYPE_FIELDS.has(field);
      if (SKIPPED_FIELDS.has(field) || (isType && !isDecorated) || isMereName(node, field)) continue;
      for (const child of Array.isArray(value) ? value : [value])
        if (typeof child?.type === 'string')
          pending.push({ node: child, place: isType ? 'decorated' : place, isDecorated });
    }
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
