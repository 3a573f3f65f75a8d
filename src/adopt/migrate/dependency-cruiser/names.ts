// Patterns such as `^react$`, `^bun:` and `^@/db`. The path of an import that the tool cannot resolve is its specifier,
// so these speak of specifiers and not of files.
import { BUILT_INS, type Present, isAboutPackages } from './paths.js';
import { alternativesOf } from './regex.js';

/** A scope, an alias, a scheme, or a name with no extension that is closed at its end. */
const LOOKS_LIKE_NAME = /^\^(?:[@~]|\\\$|[a-z]+:|[\w\\/-]+\$$|[\w-]+\((?:\?:)?(?:\\?\/\|\$|\$\|\\?\/)\)$)/;

export function splitOffNames(sources: readonly string[], present: Present): { names: string[]; paths: string[] } {
  const names = sources.flatMap(choicesOf).filter((choice) => isName(choice, present));
  const paths = sources.flatMap((source) => {
    const others = choicesOf(source).filter((choice) => !names.includes(choice));
    return others.length === choicesOf(source).length ? source : others;
  });
  return { names, paths };
}

/** `^(a|b)/` as `^a/` and `^b/`. */
function choicesOf(source: string): string[] {
  const [anchor, group] = alternativesOf(source)[0]!.elements;
  if (anchor?.raw !== '^' || (group?.type !== 'Group' && group?.type !== 'CapturingGroup')) return [source];
  return group.alternatives.map(({ raw }) => `^${raw}${source.slice(group.end)}`);
}

function isName(source: string, { files, packages, resolved }: Present): boolean {
  if (!/^\^[^(.[]/.test(source) || isAboutPackages(source) || /^\^node:|[\uE100-\uE1FF]/.test(source)) return false;
  const regExp = new RegExp(source);
  if ([files, resolved, BUILT_INS].some((texts) => texts.some((text) => regExp.test(text)))) return false;
  return LOOKS_LIKE_NAME.test(source) || packages.some((name) => regExp.exec(name)?.[0] === name);
}
