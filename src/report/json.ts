export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** One line for each item of a list. In pieces, since a large graph is longer than a string may be. */
export function* formatJsonLines(value: object): Generator<string> {
  let piece = '{';
  for (const [index, [key, field]] of Object.entries(value).entries()) {
    piece += `${index > 0 ? ',' : ''}\n  ${JSON.stringify(key)}: `;
    if (!Array.isArray(field) || field.length === 0) {
      piece += JSON.stringify(field);
      continue;
    }
    for (const [at, item] of field.entries()) {
      piece += `${at > 0 ? ',' : '['}\n    ${JSON.stringify(item)}`;
      if (piece.length < 2 ** 20) continue;
      yield piece;
      piece = '';
    }
    piece += '\n  ]';
  }
  yield `${piece}\n}\n`;
}
