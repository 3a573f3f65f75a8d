/** Files that hold imports in a syntax that we do not parse. */
export function isUnreadableSource(file: string): boolean {
  return /\.(?:gts|gjs|mdx)$/.test(file);
}
