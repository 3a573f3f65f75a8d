// Whatever colour says on this page, a word or a sign says too.
import { count } from '../../../base/words.js';
import type { Arrow } from '../diagram/arrows.js';
import { type Box, fullName } from '../diagram/boxes.js';
import type { Status } from '../diagram/data.js';
import type { Model } from './model.js';

export const SIGNS = { new: '✖', baselined: '▲', suppressed: '○', exempt: '○', allowed: '✓', cut: '✂' };

export const STATUS_WORDS: Readonly<Record<Status, string>> = {
  new: 'violation',
  baselined: 'baselined violation',
  suppressed: 'suppressed',
  exempt: 'exempt',
  allowed: 'allowed',
};

export function number(amount: number): string {
  return count(amount, '', '').trim();
}

export function gravest({ byStatus }: Pick<Arrow, 'byStatus'>): Status {
  if (byStatus.new > 0 || byStatus.baselined > 0) return byStatus.new > 0 ? 'new' : 'baselined';
  return byStatus.allowed > 0 ? 'allowed' : 'exempt';
}

/** `✖2 ▲1`; empty where all is allowed. */
function signsOf({ byStatus, imports }: Arrow): string {
  const parts = (['new', 'baselined'] as const)
    .filter((status) => byStatus[status] > 0)
    .map((status) => SIGNS[status] + number(byStatus[status]));
  return parts.join(' ') || (byStatus.allowed === 0 ? SIGNS.exempt + number(imports.length) : '');
}

/** `14`, `14 (✖2)`, or `✖14` where all are violations. */
export function shortLabel(arrow: Arrow, { cuts }: Model): string {
  const { imports, byStatus } = arrow;
  const total =
    byStatus.new + byStatus.baselined === imports.length || gravest(arrow) === 'exempt' ? '' : number(imports.length);
  const isCut = imports.every((index) => cuts.has(index));
  const signs = signsOf(arrow);
  return (total && signs ? `${total} (${signs})` : total + signs) + (isCut ? ` ${SIGNS.cut}` : '');
}

export function titleOf({ from, to }: Arrow): string {
  return from === to ? `Inside ${fullName(from)}` : `${fullName(from)} → ${fullName(to)}`;
}

/** `14 imports: 2 violations, 1 baselined`. */
export function countsOf({ imports, byStatus, isTypeOnly }: Arrow): string {
  const others = (['baselined', 'suppressed', 'exempt'] as const).filter((status) => byStatus[status] > 0);
  const parts = [
    ...(byStatus.new > 0 ? [count(byStatus.new, 'violation')] : []),
    ...others.map((status) => `${number(byStatus[status])} ${status}`),
  ];
  return (
    count(imports.length, isTypeOnly ? 'type import' : 'import') + (parts.length > 0 ? `: ${parts.join(', ')}` : '')
  );
}

export function spoken(arrow: Arrow): string {
  return `${titleOf(arrow)}, ${countsOf(arrow)}`;
}

export function sizeOf(box: Box): string {
  if (box.kind === 'file' || box.kind === 'package') return box.kind;
  const instances = box.children.filter(({ kind }) => kind === 'instance').length;
  return (instances > 0 ? `${count(instances, 'instance')}, ` : '') + count(box.files, 'file');
}
