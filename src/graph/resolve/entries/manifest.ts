// What package.json and deno.json name.
import { escapeRegExp } from '../../../base/glob.js';
import { below, childOf, isSourceFile, joinPath, withoutExtension } from '../../../base/paths.js';
import { valueAt } from '../packages/manifests.js';
import { type EntrySite, filesMatching, sourcesAt, stringsIn } from './entry-site.js';
import { importsOfExecutable } from './unparsed-text.js';

const PUBLIC_FIELDS = 'source main module browser react-native svelte types typings exports bin'.split(' ');
const RUNNER = /^(?:node|nodemon|tsx|ts-node(?:-dev|-esm)?|bun|deno|babel-node|vite-node|esno|jiti|electron)$/;

/** What the package offers to others. */
export function publicEntries(site: EntrySite): string[] {
  const { manifest, folder } = site;
  const targets = [
    ...PUBLIC_FIELDS.flatMap((field) => stringsIn([manifest[field], valueAt(manifest, 'publishConfig', field)])),
    ...denoConfigs(site).flatMap(({ exports }) => stringsIn(exports)),
  ];
  return targets.flatMap((target) => filesOfTarget(site, joinPath(folder, target))).filter(isSourceFile);
}

/** An import leads to the target of one condition, and the others are in use too. A plain target is only an alias. */
export function conditionalImports(site: EntrySite): string[] {
  return Object.values(site.manifest.imports ?? {})
    .filter((target) => typeof target !== 'string')
    .flatMap((target) => stringsIn(target))
    .filter((target) => target.startsWith('./'))
    .flatMap((target) => filesOfTarget(site, joinPath(site.folder, target)));
}

export function scriptEntries(site: EntrySite): string[] {
  const tasks = [site.manifest.scripts, ...denoConfigs(site).map((config) => config.tasks)];
  return stringsIn(tasks).flatMap((script) => filesOfScript(site, script));
}

/** The files that a shell command runs or builds. */
export function filesOfScript(site: EntrySite, script: string): string[] {
  let { folder } = site;
  return script.split(/[&|;]+/).flatMap((command) => {
    const words = command.split(/[\s"'=]+/).filter((word) => word !== '' && word[0] !== '-');
    if (words[0] === 'cd') folder = joinPath(folder, words[1] ?? '.');
    // A linter or a formatter is given files that nothing runs.
    if (words.some((word) => /^(?:eslint|oxlint|prettier|biome|oxfmt|rm|rimraf)$/.test(word))) return [];
    const runner = words.findIndex((word) => RUNNER.test(word));
    return words
      .filter((word, index) => isSourceFile(word) || (runner >= 0 && index > runner))
      .flatMap((word) =>
        word.includes('*')
          ? filesMatching(site, isSourceFile(word) && runner < 0 ? [word] : [], folder)
          : filesOfTarget(site, joinPath(folder, word)),
      )
      .filter(isSourceFile);
  });
}

function denoConfigs({ manifests, folder }: EntrySite): Record<string, unknown>[] {
  return ['deno.json', 'deno.jsonc'].map((name) => manifests.read(childOf(folder, name)) ?? {});
}

function filesOfTarget(site: EntrySite, target: string): string[] {
  if (!target.includes('*')) return [...sourcesAt(site, target), ...importsOfExecutable(site, target)];
  const [before = '', after = ''] = target.split('*');
  if (/\.\w+$/.test(after) && !isSourceFile(after)) return [];
  const direct = new RegExp(`^${escapeRegExp(before)}.+${escapeRegExp(withoutExtension(after))}$`, 's');
  const found = site.files.filter((file) => direct.test(withoutExtension(file)));
  return [...found, ...site.files.filter((file) => isBuiltTo(site, file, before, after))];
}

/** Tries each ending of the file's path in the place of the `*`. */
function isBuiltTo({ context, folder }: EntrySite, file: string, before: string, after: string): boolean {
  const parts = withoutExtension(below(folder, file)).split('/');
  const tail = withoutExtension(after);
  return parts.some((_, start) => {
    const rest = parts.slice(start).join('/');
    if (!rest.endsWith(tail)) return false;
    return context.findSource(before + rest.slice(0, rest.length - tail.length) + after)?.source === file;
  });
}
