import { folderOf } from '../../base/paths.js';
import type { GlobOptions } from '../parse/facts.js';
import type { ImportSyntax, Resolution } from '../types.js';
import type { Tsconfig } from './compiler/tsconfig.js';
import type { ResolveContext } from './context.js';
import { globMatches } from './globs/glob-import.js';
import { lookUp } from './lookup.js';
import { withPlatforms } from './platforms.js';
import { type Site, conditionOf } from './site.js';
import { hasScheme, withoutDecoration } from './specifier.js';

/** The answers so far at one site. */
interface Answers {
  readonly site: Site;
  readonly known: Map<string, Resolution>;
}

/** Answers by site, shared by all the files of a scan. */
export type AnswersBySite = Map<string, Answers>;

/** Resolves the specifiers of one file. */
export class FileResolver {
  /** The file's tsconfig keeps `import { type A }` at run time. */
  readonly verbatim: boolean;
  private readonly context: ResolveContext;
  private readonly shared: AnswersBySite;
  private readonly file: string;
  private readonly here: Answers;
  private readonly inScope: Answers;

  constructor(context: ResolveContext, shared: AnswersBySite, file: string, tsconfig: Tsconfig | undefined) {
    const site = { folder: folderOf(file), tsconfig, condition: conditionOf(context, file, tsconfig) };
    this.verbatim = tsconfig?.verbatimModuleSyntax ?? false;
    this.context = context;
    this.shared = shared;
    this.file = file;
    this.here = answersAt(shared, site);
    this.inScope = answersAt(shared, { ...site, folder: context.scopeOf(site.folder) });
  }

  resolve(specifier: string, syntax: ImportSyntax): Resolution {
    if (specifier[0] === '.' || specifier.includes('!')) return this.answer(this.here, specifier, syntax);
    // These two forms name a file, with or without `./`.
    const namesFile = (syntax === 'reference' || syntax === 'worker') && !hasScheme(specifier);
    const beside = namesFile ? this.answer(this.here, `./${specifier}`, syntax) : undefined;
    if (beside && (beside.origin === 'local' || syntax === 'reference')) return beside;
    const found = this.answer(this.inScope, specifier, syntax);
    if (beside && found.origin !== 'local') return beside;
    // A near miss is spelt from the importer's own folder, and an alias may hide a built-in in some folders only.
    const mayDiffer = found.origin === 'unresolved' || (found.origin === 'core' && !specifier.startsWith('node:'));
    return mayDiffer ? this.answer(this.here, specifier, syntax) : found;
  }

  glob(pattern: string, options: GlobOptions): Resolution[] {
    const { context, file, here } = this;
    return globMatches(context.unrecorded(), file, pattern, options, { ...here.site, condition: 'import' }).map(
      context.local,
    );
  }

  private answer(usual: Answers, specifier: string, syntax: ImportSyntax): Resolution {
    const condition = syntax === 'require' ? 'require' : syntax === 'dynamic' ? 'import' : usual.site.condition;
    const { site, known } =
      condition === usual.site.condition ? usual : answersAt(this.shared, { ...usual.site, condition });
    let resolution = known.get(specifier);
    if (!resolution) known.set(specifier, (resolution = resolveAt(this.context, specifier, site)));
    return resolution;
  }
}

function answersAt(shared: AnswersBySite, site: Site): Answers {
  const key = `${site.condition}\0${site.tsconfig?.file}\0${site.folder}`;
  let answers = shared.get(key);
  if (!answers) shared.set(key, (answers = { site, known: new Map() }));
  return answers;
}

/** A file may really have `?`, `#`, `!` or `%` in its name, so the text as written comes first. */
function resolveAt(context: ResolveContext, specifier: string, site: Site): Resolution {
  context.names.specifier = specifier;
  const plain = /[?#!%]/.test(specifier) ? decoded(withoutDecoration(specifier)) : specifier;
  const asWritten = plain === specifier ? undefined : lookUp(context, specifier, site);
  if (asWritten?.origin === 'local' && context.probe(asWritten.to!) !== undefined) return asWritten;
  return withPlatforms(context, plain, site, lookUp(context, plain, site));
}

/** The specifier of an ES module is a URL, in which `%20` is a space. */
function decoded(specifier: string): string {
  try {
    return hasScheme(specifier) ? specifier : decodeURI(specifier);
  } catch {
    return specifier;
  }
}
