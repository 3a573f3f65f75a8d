// Stand-ins for the few parts of Node and JavaScript with which configs compute their paths.
import path from 'node:path';
import { parseJsonc } from '../../../../base/jsonc.js';
import { knownPlugin } from './plugins.js';
import {
  type Callable,
  type Fields,
  type Value,
  called,
  entriesOf,
  fieldAt,
  fields,
  fromJson,
  joinTexts,
  listOf,
  merged,
  toAbsolute,
} from './values.js';

const FILE = 'file://';
const identity: Callable = ([value]) => value;

/** What a config that is a function is told. It is read as for a production build, so test doubles stay out. */
export function buildArguments(): Fields {
  return fields({ mode: 'production', command: 'build' });
}

function onTexts(compute: (...texts: string[]) => Value): Callable {
  return (args) => (args.length > 0 && joinTexts(args) !== undefined ? compute(...(args as string[])) : undefined);
}

export function pathOfUrl(url: Value): string | undefined {
  const href = fieldAt(url, 'href') ?? url;
  return typeof href === 'string' && href.startsWith(FILE) ? href.slice(FILE.length) : undefined;
}

function urlOf(pathname: string): Fields {
  return fields({ pathname, href: FILE + pathname, toString: () => FILE + pathname });
}

function newUrl([relative, base]: readonly Value[]): Value {
  const [whole, from] = [pathOfUrl(relative), pathOfUrl(base)];
  if (whole !== undefined) return urlOf(whole);
  if (typeof relative !== 'string' || from === undefined) return undefined;
  const slash = /(?:^|\/)\.\.?$/.test(relative) ? '/' : '';
  return urlOf(path.posix.join(from.replace(/[^/]*$/, ''), relative + slash));
}

function resolverFrom(folder: string): Callable {
  return (args) => onTexts(path.posix.resolve)([folder, ...args]);
}

/** `require.resolve`, short of the extension. A package keeps its name. */
export function resolveRequest(request: Value, folder: Value): Value {
  return typeof request === 'string' && request[0] === '.' ? onTexts(path.posix.join)([folder, request]) : request;
}

function createResolver([base]: readonly Value[]): Value {
  const file = pathOfUrl(base);
  const folder = file === undefined ? base : path.posix.dirname(file);
  return typeof folder === 'string' ? fields({ resolve: resolverFrom(folder) }) : undefined;
}

function pathModule(cwd: string): Fields {
  const module = fields({
    resolve: resolverFrom(toAbsolute(cwd)),
    join: onTexts(path.posix.join),
    dirname: onTexts(path.posix.dirname),
    basename: onTexts(path.posix.basename),
    normalize: onTexts(path.posix.normalize),
    sep: '/',
  });
  return module.set('posix', module);
}

function processObject(cwd: string): Fields {
  const env = fields({ NODE_ENV: 'production', VITEST: '', JEST_WORKER_ID: '', TEST: '', PWD: toAbsolute(cwd) });
  return fields({ cwd: () => toAbsolute(cwd), env });
}

export function knownModule(specifier: string, cwd: string): Value {
  const name = specifier.replace(/^node:/, '');
  if (/^(?:path|path\/posix|pathe|upath)$/.test(name)) return pathModule(cwd);
  if (name === 'url') return fields({ fileURLToPath: ([url]) => pathOfUrl(url), URL: newUrl });
  if (name === 'process') return processObject(cwd);
  if (name === 'vite') return fields({ normalizePath: identity });
  if (name === 'std-env') return fields({ isTest: false });
  return name === '@nuxt/kit' || name === 'nuxt/kit' ? fields({ createResolver }) : knownPlugin(name);
}

export function importMeta(file: string): Fields {
  const filename = toAbsolute(file);
  const url = FILE + filename;
  const resolve = onTexts((request) => (request[0] === '.' ? fieldAt(newUrl([request, url]), 'href') : undefined));
  return fields({ url, filename, dirname: path.posix.dirname(filename), resolve });
}

export function globalsOf(file: string, cwd: string): Fields {
  return fields({
    undefined: null,
    __filename: toAbsolute(file),
    __dirname: path.posix.dirname(toAbsolute(file)),
    process: processObject(cwd),
    URL: newUrl,
    RegExp: onTexts(toRegExp),
    JSON: fields({ parse: ([text]) => (typeof text === 'string' ? fromJson(parseJsonc(text).value) : undefined) }),
    Promise: fields({ resolve: identity }),
    Object: fields({
      assign,
      freeze: identity,
      entries: ([value]) => entriesOf(value),
      keys: ([value]) => entriesOf(value).map(([key]) => key),
      values: ([value]) => entriesOf(value).map(([, item]) => item),
      fromEntries: ([pairs]) => new Map(listOf(pairs).filter(isEntry)),
    }),
  });
}

function isEntry(value: Value): value is [string, Value] {
  return Array.isArray(value) && typeof value[0] === 'string';
}

function assign([target, ...sources]: readonly Value[]): Value {
  const result = target instanceof Map ? target : fields();
  for (const [key, value] of sources.flatMap(entriesOf)) result.set(key, value);
  return result;
}

export function toRegExp(source: string, flags = ''): RegExp | undefined {
  try {
    return new RegExp(source, flags.replace(/[gy]/g, ''));
  } catch {
    return undefined;
  }
}

/** A function from a package is unknown, but `defineConfig`, `merge`, `withPlugin` and their like hand a config on. */
export function callUnknown(name: string, args: readonly Value[]): Value {
  const isFactory = /^(?:create|make)\w*Config$/.test(name) && args[0] instanceof Map;
  if (!isFactory && !/^(?:define|with|wrap|extend)|merge|^defu$/i.test(name)) return undefined;
  if (args.length === 1) return args[0];
  const configs = args.map((arg) => called(arg, buildArguments())).filter((arg) => arg instanceof Map);
  return configs.reduce<Value>(merged, undefined);
}
