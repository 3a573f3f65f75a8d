// The boundaries and the arrows between them, for the formats that do their own layout.
import { count } from '../../../base/words.js';
import {
  type Arrow,
  createLayering,
  impliedArrows,
  createSiblingArrows,
  shownAs,
  sumArrows,
  violationsOf,
} from './arrows.js';
import { type Box, createBoxes, fullName, hasAreas, holds } from './boxes.js';
import type { DiagramData, ViewOptions } from './data.js';

export interface Shape {
  readonly id: string;
  readonly label: string;
  readonly kind: Box['kind'];
  readonly isFocus: boolean;
  /** A group has some. Arrows end only at the others. */
  readonly children: readonly Shape[];
}

export interface Line {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly isTypeOnly: boolean;
  readonly violation: 'new' | 'baselined' | undefined;
}

export interface Outline {
  readonly shapes: readonly Shape[];
  readonly lines: readonly Line[];
}

export function outlineOf(data: DiagramData, { focus, depth = Infinity }: ViewOptions, reduce = false): Outline {
  const boxes = createBoxes(data);
  const focused = focus?.map((area) => boxes.ofArea[area]!) ?? [];
  const isFocus = (box: Box): boolean => focused.some((outer) => holds(outer, box));
  const isOpen = (box: Box): boolean =>
    hasAreas(box) && (box.depth < depth || focused.some((inner) => inner !== box && holds(box, inner)));
  const shown = shownAs(boxes, isOpen);
  const indexes = [...data.imports.from.keys()];
  const layersIn = createLayering(createSiblingArrows(data, boxes, indexes));
  const leaves = (box: Box): Box[] => (box.depth === 0 || isOpen(box) ? layersIn(box).flat().flatMap(leaves) : [box]);
  const order = leaves(boxes.root);

  // A file in no boundary may import anything, and imports inside a box are its own affair, until a rule says otherwise.
  const all = sumArrows(data, boxes, indexes, (from, to) => [shown(from), shown(to)]).filter(
    (arrow) =>
      (violationsOf(arrow) > 0 || (arrow.from !== arrow.to && arrow.from.kind !== 'unassigned')) &&
      (!focus || isFocus(arrow.from) || isFocus(arrow.to)),
  );
  const implied = reduce ? impliedArrows(all, order) : undefined;
  const arrows = all.filter((arrow) => !implied?.has(arrow));
  const touched = new Set(arrows.flatMap(({ from, to }) => [from, to]));
  const isDrawn = (box: Box): boolean =>
    touched.has(box) || (focus ? isFocus(box) : box.kind !== 'unassigned' && box.kind !== 'package');

  // Ids come from names, so that a diagram in a document changes only where the architecture does.
  const ids = new Map<Box, string>();
  const taken = new Set<string>();
  function shapesIn(parent: Box): Shape[] {
    return layersIn(parent)
      .flat()
      .flatMap((box) => {
        const children = isOpen(box) ? shapesIn(box) : [];
        if (isOpen(box) ? children.length === 0 : !isDrawn(box)) return [];
        const word = `_${fullName(box)
          .replace(/[^a-z\d]+/gi, '_')
          .replace(/^_|_$/g, '')
          .slice(0, 40)}`;
        let id = word;
        for (let number = 2; taken.has(id); number += 1) id = `${word}_${number}`;
        taken.add(id);
        ids.set(box, id);
        return {
          id,
          label: box.kind === 'own' ? fullName(box) : box.name,
          kind: box.kind,
          isFocus: focused.includes(box),
          children,
        };
      });
  }
  const shapes = shapesIn(boxes.root);
  const place = new Map(order.map((box, index) => [box, index]));
  const lines = arrows
    .toSorted((a, b) => place.get(a.from)! - place.get(b.from)! || place.get(a.to)! - place.get(b.to)!)
    .map((arrow): Line => ({
      from: ids.get(arrow.from)!,
      to: ids.get(arrow.to)!,
      label: labelOf(arrow),
      isTypeOnly: arrow.isTypeOnly,
      violation: arrow.byStatus.new > 0 ? 'new' : arrow.byStatus.baselined > 0 ? 'baselined' : undefined,
    }));
  return { shapes, lines };
}

/** `14`, `2 violations`, or `14 (2 violations, 1 baselined)`. */
function labelOf({ imports, byStatus }: Arrow): string {
  const unusual = (['baselined', 'suppressed', 'exempt'] as const).filter((status) => byStatus[status] > 0);
  const parts = [
    ...(byStatus.new > 0 ? [count(byStatus.new, 'violation')] : []),
    ...unusual.map((status) => `${byStatus[status]} ${status}`),
  ];
  if (byStatus.allowed === 0 && parts.length === 1) return parts[0]!;
  return parts.length === 0 ? String(imports.length) : `${imports.length} (${parts.join(', ')})`;
}
