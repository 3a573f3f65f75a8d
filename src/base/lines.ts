/** Both count from 1; columns are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (lineBreak) => lineBreak.index + lineBreak[0].length)];
}

/** Turns offsets into positions. It reads only as far as it is asked, since most imports stand at the top. */
export function createLocator(text: string): (offset: number) => Position {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  let complete = false;
  return (offset) => {
    while (!complete && starts[starts.length - 1]! <= offset) {
      if (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
      else complete = true;
    }
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}
