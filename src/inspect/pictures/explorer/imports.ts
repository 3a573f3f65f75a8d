import { statusOf } from '../diagram/arrows.js';
import type { Status } from '../diagram/data.js';
import { html, longList } from './dom.js';
import type { Model } from './model.js';
import { SIGNS, STATUS_WORDS } from './wording.js';

const GRAVEST_FIRST: readonly Status[] = ['new', 'baselined', 'suppressed', 'exempt', 'allowed'];

export function badge(status: Status): HTMLElement {
  return html('span', { class: `badge ${status}` }, [`${SIGNS[status]} ${STATUS_WORDS[status]}`]);
}

/** Imports with file, line, verdict and reason; violations first. */
export function importList(model: Model, indexes: readonly number[]): HTMLElement {
  const { data, cuts } = model;
  const rank = (index: number): number => GRAVEST_FIRST.indexOf(statusOf(data, index));
  return longList(
    indexes.toSorted((a, b) => rank(a) - rank(b)),
    (index) => {
      const { status, says } = data.verdicts[data.imports.verdict[index]!]!;
      const verdict = says.flatMap(([first = '', ...rest]) => [
        html('p', { class: status === 'allowed' ? 'quiet' : undefined }, [first]),
        ...rest.map((line) => html('p', { class: 'quiet' }, [line])),
      ]);
      return [
        html('p', { class: 'badges' }, [
          badge(status),
          data.imports.isType[index] === 1 && html('span', { class: 'badge' }, ['type']),
          cuts.has(index) && html('span', { class: 'badge' }, [`${SIGNS.cut} advised cut`]),
        ]),
        importLine(model, index),
        ...verdict,
      ];
    },
  );
}

export function importLine({ data: { paths, specifiers, imports } }: Model, index: number): HTMLElement {
  return html('p', { class: 'import' }, [
    html('code', {}, [`${paths[imports.from[index]!]}:${imports.line[index]}`]),
    ' ',
    html('code', { class: 'quiet', title: `Written as ${specifiers[imports.specifier[index]!]}` }, [
      `→\u00a0${paths[imports.to[index]!]}`,
    ]),
  ]);
}
