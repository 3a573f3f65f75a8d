import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Loads a dependency at the moment it is first needed, so that runs without it do not pay for it. It must be CommonJS:
 * under Yarn PnP, Node 20 cannot `require` an ES module. For those, the build makes a bundle.
 */
export const loadNow: NodeJS.Require = createRequire(import.meta.url);

export function digest(content: string | Buffer, algorithm = 'sha1', encoding: 'hex' | 'base64' = 'hex'): string {
  const { hash } = process.getBuiltinModule('node:crypto');
  return hash(algorithm, content, encoding);
}

/** A file that the build makes. It lies beside the running bundle, or in dist/ where the source itself runs. */
export function builtFile(name: string): string {
  const self = import.meta.url.startsWith('file:') ? fileURLToPath(import.meta.url) : import.meta.url;
  return path.join(self, self.endsWith('.ts') ? '../../../dist' : '..', name);
}

type OwnBundle = 'cli' | 'full' | 'worker' | 'stamper' | 'isolate';
type LibraryBundle = 'parser' | 'parser-lazy' | 'parser-visitor' | 'yargs';

export function bundleFile(name: OwnBundle | LibraryBundle): string {
  return builtFile(`${name}.cjs`);
}
