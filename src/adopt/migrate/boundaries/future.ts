// Made-up paths that stand for the files that a project does not have yet.
import { withoutCaptures } from '../../../base/captures.js';
import { expandBraces } from '../../../base/glob.js';
import { overlaps } from '../overlap.js';
import type { Shape } from './patterns.js';

/** They fill a `*` and a `**`. No pattern spells them, so what holds for them holds for any other name. */
const [ANY_NAME, ANY_DEPTH] = ['qzname', 'qzdepth'];

/** A `dir` or `files` pattern, as globs without choices. */
export function globsOfPattern(pattern: string): string[] {
  return expandBraces(
    withoutCaptures(pattern, (inner) => (inner.includes('|') ? `{${inner.replaceAll('|', ',')}}` : inner)),
  );
}

/** A file for each pattern, and for each way in which two patterns can overlap or nest. The more general come first. */
export function madeUpFiles(shapes: readonly Shape[]): string[] {
  const own = shapes.flatMap(({ dirs, files }) => {
    // Only the last `**` is tried at every depth: the ways to overlap multiply with each one.
    const simple = (pattern: string): string[] =>
      globsOfPattern(pattern).map((glob) => glob.replace(/\*\*(?=\/.*\*\*)/g, ANY_DEPTH));
    return [...dirs.flatMap(simple).map((glob) => `${glob}/**/*`), ...files.flatMap(simple)];
  });
  const pairs = own.flatMap((a, index) => own.slice(index).flatMap((b) => overlaps(a, b)));
  return filesFor([...own, ...pairs]);
}

export function filesFor(globs: readonly string[]): string[] {
  const filled = (depth: string): string[] =>
    globs.map((glob) =>
      glob
        .replaceAll('**/', depth)
        .replace(/(?<=^|\/)\*+$/, '*.ts')
        .replace(/\*+/g, ANY_NAME),
    );
  return [...new Set([...filled(`${ANY_DEPTH}/`), ...filled('')])];
}

/** The paths that a made-up one stands for. */
export function standsFor(path: string): string {
  return path.replaceAll(ANY_DEPTH, '**').replaceAll(`${ANY_NAME}.ts`, '*').replaceAll(ANY_NAME, '*');
}
