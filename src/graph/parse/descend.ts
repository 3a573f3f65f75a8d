import type { Handlers, Node } from './oxc.js';

/** An offset that lies in one of these has been seen for what it is. */
const LEAF =
  /^(?:\w*Identifier\w*|\w*Literal|TemplateElement|JSXText|ImportExpression|TSImportType|ImportMeta|TSExternalModuleReference)$/;

/**
 * Visits only the nodes that hold one of the offsets, outermost first, which costs far less than a walk.
 * Returns the offsets that led to no leaf: those in comments, and in the few children that the lazy tree hides or
 * that lie outside their parent's span.
 */
export function descend(statements: readonly Node[], offsets: readonly number[], handlers: Handlers): number[] {
  const unexplained: number[] = [];
  const pending = [{ children: [...statements], offsets, isLeaf: false }];
  for (let level = pending.pop(); level; level = pending.pop()) {
    const placed = new Set<number>();
    for (const node of level.children) {
      if ((level.offsets[firstFrom(level.offsets, node.start)] ?? Infinity) >= node.end) continue;
      const inside = between(level.offsets, node.start, node.end);
      for (const offset of inside) placed.add(offset);
      handlers[node.type]?.(node);
      pending.push({
        children: childrenOf(node),
        offsets: inside,
        isLeaf: LEAF.test(node.type) && !/^T.*Literal$/.test(node.type),
      });
    }
    if (!level.isLeaf) for (const offset of level.offsets) if (!placed.has(offset)) unexplained.push(offset);
  }
  return unexplained;
}

/** The sorted offsets from `start` up to `end`. */
export function between(offsets: readonly number[], start: number, end: number): readonly number[] {
  return offsets.slice(firstFrom(offsets, start), firstFrom(offsets, end));
}

function firstFrom(offsets: readonly number[], least: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

function childrenOf(node: Node & { toJSON?(): object }): Node[] {
  const fields = Object.values(node.toJSON?.() ?? node).flatMap((field) =>
    Array.isArray(field) ? [...field] : [field],
  );
  return fields.filter((field: Partial<Node> | null | undefined) => typeof field?.start === 'number');
}
