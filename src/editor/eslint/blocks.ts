// oxlint shows a rule each script of a component on its own, and the engine judges whole files.
import type { Mark } from '../marks.js';
import type { TextEdit } from '../suppression.js';

/** The whole file around the text that a rule sees, and the offset of that text in it. */
export function wholeAround(
  file: string,
  text: string,
  saved: () => string | undefined,
): { whole: string; offset: number } {
  const isWhole = !/\.(?:vue|svelte|astro)$/.test(file) || /^\s*(?:<|---|$)|<\/script/.test(text);
  if (isWhole) return { whole: text, offset: 0 };
  const onDisk = saved() ?? '';
  if (onDisk.includes(text)) return { whole: onDisk, offset: onDisk.indexOf(text) };
  const opening = '<script lang="ts">\n';
  return { whole: `${opening}${text}\n</script>`, offset: opening.length };
}

/** The marks inside a part of the file, with their places counted from its start. */
export function marksWithin(marks: readonly Mark[], offset: number, length: number): Mark[] {
  const isInside = ({ start, end }: Pick<TextEdit, 'start' | 'end'>): boolean =>
    start >= offset && end <= offset + length;
  const moved = <T extends Pick<TextEdit, 'start' | 'end'>>(span: T): T => ({
    ...span,
    start: span.start - offset,
    end: span.end - offset,
  });
  const edit = (one: TextEdit | undefined): TextEdit | undefined => (one && isInside(one) ? moved(one) : undefined);
  return marks
    .filter(isInside)
    .map((mark) => ({ ...moved(mark), fix: edit(mark.fix), suppression: edit(mark.suppression) }));
}
