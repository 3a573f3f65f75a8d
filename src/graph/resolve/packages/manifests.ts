import type * as Yaml from 'yaml';
import { isRecord, memoize } from '../../../base/collections.js';
import { causeOf } from '../../../base/errors.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { loadNow } from '../../../base/on-demand.js';
import { childOf } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { FileProblem } from '../../types.js';

export interface Package {
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

/** Reads `package.json`, tsconfig and workspace files, each once, and keeps what is wrong with them. */
export interface Manifests {
  readonly problems: FileProblem[];
  readonly notes: string[];
  /** As much of the file as can be read, or undefined where there is no such file. */
  read(file: string): Record<string, unknown> | undefined;
  readYaml(file: string): Record<string, unknown> | undefined;
  packageAt(folder: string): Package | undefined;
  /** The packages that enclose a folder, nearest first. */
  packagesAround(folder: string): readonly Package[];
  report(file: string, cause: string, position?: { line: number; column: number }): void;
}

export function createManifests(tree: Tree): Manifests {
  const problems: FileProblem[] = [];

  function report(file: string, cause: string, position?: { line: number; column: number }): void {
    if (problems.some((problem) => problem.file === file)) return;
    const help = 'Repair it: imports through the aliases and packages that it defines may go unchecked.';
    problems.push({
      file,
      message: `cannot parse this file: ${cause}`,
      help,
      line: position?.line,
      column: position?.column,
    });
  }

  const read = memoize((file: string) => {
    if (tree.find(file)?.kind !== 'f') return undefined;
    const text = tree.text(file);
    const { value = {}, error } = parseJsonc(text ?? '');
    if (text === undefined) report(file, 'it cannot be read');
    else if (error) report(file, error.message, error);
    else if (!isRecord(value)) report(file, 'it must hold an object');
    return isRecord(value) ? value : {};
  });

  const readYaml = memoize((file: string) => {
    if (tree.find(file)?.kind !== 'f') return undefined;
    const text = tree.text(file);
    if (text === undefined) report(file, 'it cannot be read');
    try {
      const { parse } = loadNow('yaml') as typeof Yaml;
      const value: unknown = parse((text ?? '').replace(/\r\n?/g, '\n'), { logLevel: 'error', merge: true });
      return isRecord(value) ? value : {};
    } catch (error) {
      report(file, causeOf(error));
      return {};
    }
  });

  const packageAt = memoize((folder: string): Package | undefined => {
    const manifest = read(childOf(folder, 'package.json'));
    return manifest && { folder, manifest };
  });

  const packagesAround = memoize((folder: string): readonly Package[] => {
    const [own, parent] = [packageAt(folder), tree.parent(folder)];
    const outer = parent === undefined ? [] : packagesAround(parent);
    return own ? [own, ...outer] : outer;
  });

  return { problems, notes: [], read, readYaml, packageAt, packagesAround, report };
}

/** The version range or link with which one of the packages declares a dependency. */
export function declaredDependency(
  packages: readonly Package[],
  name: string,
): { by: Package; range: string } | undefined {
  for (const by of packages) {
    for (const field of ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies']) {
      const dependencies = by.manifest[field];
      const range = isRecord(dependencies) ? dependencies[name] : undefined;
      if (typeof range === 'string') return { by, range };
    }
  }
  return undefined;
}

/** What lies under the keys in data that we do not validate. */
export function valueAt(data: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), data);
}
