import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Loads a dependency at the moment it is first needed, so that runs without it do not pay for it. */
export const loadNow: NodeJS.Require = createRequire(import.meta.url);

export function digest(content: string | Buffer): string {
  const { hash } = process.getBuiltinModule('node:crypto');
  return hash('sha1', content, 'hex');
}

/** The file of another of our bundles. It lies beside the running one, or in dist/ where the source itself runs. */
export function bundleFile(name: 'cli' | 'worker' | 'isolate' | 'parser' | 'parser-lazy'): string {
  const self = import.meta.url.startsWith('file:') ? fileURLToPath(import.meta.url) : import.meta.url;
  return path.join(self, self.endsWith('.ts') ? '../../../dist' : '..', `${name}.cjs`);
}
