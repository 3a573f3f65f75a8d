// Runs a script config and the local files that it imports, afresh and through an overlay. jiti only translates them.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Jiti from 'jiti';
import { decodeText } from '../base/decode.js';
import { realPath, repositoryTop } from '../base/files.js';
import { loadNow } from '../base/on-demand.js';
import { defineConfig } from './define.js';
import { type ConfigFiles, hasFile, readFile } from './files.js';

interface Loading {
  readonly files: ConfigFiles;
  readonly modules: Map<string, { exports: unknown }>;
}

const ENDINGS = ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts', '.json'];
const PARAMETERS = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve';

/** What the file exports. */
export function runModule(file: string, files: ConfigFiles): Promise<unknown> {
  return importModule(file, { files, modules: new Map() });
}

async function importModule(file: string, loading: Loading): Promise<unknown> {
  if (!loading.modules.has(file)) await evaluate(file, loading, true);
  const { exports } = loading.modules.get(file)!;
  return file.endsWith('.json') ? { ...(exports as object), default: exports, __esModule: true } : exports;
}

function requireModule(file: string, loading: Loading): unknown {
  if (!loading.modules.has(file)) evaluate(file, loading, false);
  return loading.modules.get(file)!.exports;
}

function evaluate(file: string, loading: Loading, async: boolean): unknown {
  const source = decodeText(readFile(loading.files, file));
  const module = { exports: file.endsWith('.json') ? (JSON.parse(source) as unknown) : {} };
  loading.modules.set(file, module);
  if (file.endsWith('.json')) return undefined;

  const { createJiti } = loadNow('jiti') as typeof Jiti;
  const virtualModules = { 'arch-check': { defineConfig } };
  const jiti = createJiti(file, { moduleCache: false, interopDefault: false, virtualModules });
  const require = (specifier: string): unknown => {
    const local = localFile(specifier, file, loading.files) ?? linkedFile(specifier, jiti.resolve, loading.files);
    return local === undefined ? jiti(specifier) : requireModule(local, loading);
  };
  const load = async (specifier: string): Promise<unknown> => {
    const local = localFile(specifier, file, loading.files) ?? linkedFile(specifier, jiti.esmResolve, loading.files);
    if (local !== undefined) return importModule(local, loading);
    if (!/^(?:node:)?module$/.test(specifier)) return jiti.import(specifier);
    // A `require` that the config makes for itself must see the same files.
    const real = process.getBuiltinModule('node:module');
    const createRequire = (from: string | URL): unknown =>
      [file, pathToFileURL(file).href].includes(String(from)) ? require : real.createRequire(from);
    return { ...real, createRequire };
  };
  Object.assign(require, { resolve: jiti.resolve, cache: {} });
  const code = jiti.transform({ source, filename: file, ts: /\.[cm]?tsx?$/.test(file), async });
  const wrapped = `(${async ? 'async ' : ''}function (${PARAMETERS}) { {${code}\n} })`;
  const run = process.getBuiltinModule('node:vm').runInThisContext(wrapped, { filename: file });
  return run.call(module.exports, module.exports, require, module, file, path.dirname(file), load, jiti.esmResolve);
}

/** The file behind a name that leads back to the project's own code, as a linked workspace package does. */
function linkedFile(
  specifier: string,
  resolve: (specifier: string) => string,
  { root }: ConfigFiles,
): string | undefined {
  if (/^arch-check(?:\/|$)/.test(specifier)) return undefined;
  try {
    const found = resolve(specifier);
    const file = found.startsWith('file:') ? fileURLToPath(found) : found;
    const real = path.isAbsolute(file) ? realPath(file) : '';
    const isOwn = real.startsWith(path.join(repositoryTop(root) ?? root, path.sep)) && !isInstalled(real);
    return isOwn && ENDINGS.includes(path.extname(real)) ? real : undefined;
  } catch {
    // Loading it says what is wrong.
    return undefined;
  }
}

function isInstalled(file: string): boolean {
  return file.includes(`${path.sep}node_modules${path.sep}`);
}

/** Undefined for a package, and for a file of a kind that is left to Node. */
function localFile(specifier: string, importer: string, files: ConfigFiles): string | undefined {
  const written = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  if (!/^\.\.?(?:\/|$)/.test(written) && !path.isAbsolute(written)) return undefined;
  const stem = path.resolve(path.dirname(importer), written);
  if (isInstalled(stem)) return undefined;
  const found = [
    stem,
    ...ENDINGS.map((ending) => stem + ending),
    stem.replace(/\.([cm]?)js$/, '.$1ts'),
    ...ENDINGS.map((ending) => path.join(stem, `index${ending}`)),
  ].find((candidate) => hasFile(files, candidate));
  if (found !== undefined) return ENDINGS.includes(path.extname(found)) ? found : undefined;
  if (hasFile(files, path.join(stem, 'package.json'))) return undefined;
  throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code: 'MODULE_NOT_FOUND' });
}
