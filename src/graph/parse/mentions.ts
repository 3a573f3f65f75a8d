/** `code.includes(word)`, several times faster: a short part of the word that starts with a rare character is sought first. */
export function mentions(code: string, word: string, rarePart: string): boolean {
  return code.includes(rarePart) && code.includes(word);
}
