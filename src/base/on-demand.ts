import { createRequire } from 'node:module';

/** Loads a dependency at the moment it is first needed, so that runs without it do not pay for it. */
export const loadNow: NodeJS.Require = createRequire(import.meta.url);

export function digest(content: string | Buffer): string {
  const { hash } = process.getBuiltinModule('node:crypto');
  return hash('sha1', content, 'hex');
}
