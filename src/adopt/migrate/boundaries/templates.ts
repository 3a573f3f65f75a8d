// The plugin's two syntaxes for templates, `${from.family}` and `{{ from.captured.family }}`, as ours.
import { NoCounterpartError } from '../omissions.js';
import type { ElementParty } from './layout.js';
import { captureName } from './patterns.js';
import type { Setup } from './setup.js';

export type Side = 'from' | 'to';

/** What the templates of one pattern can refer to. */
export interface Ends extends Readonly<Record<Side, ElementParty>> {
  readonly kind: string;
  /** The end whose captures need no prefix. */
  readonly main: Side;
  /** What `target` stands for in this rule and version, if anything. */
  readonly target?: Side;
}

const TEMPLATE = /\$\{([^}]+)\}|\{\{\{?\s*([^{}]+?)\s*\}?\}\}/g;
const IMPORT_FIELDS: Readonly<Record<string, string>> = {
  source: 'specifier',
  kind: 'kind',
  importKind: 'kind',
  specifiers: 'names',
  'relationship.to': 'relation',
};
const END_FIELDS: Readonly<Record<string, string>> = {
  type: 'boundary',
  types: 'boundary',
  'types.0': 'boundary',
  internalPath: 'internalPath',
  fileInternalPath: 'internalPath',
  filePath: 'path',
  'file.path': 'path',
  elementPath: 'instance',
  'file.categories': 'roles',
  'file.categories.0': 'roles',
};

function normal(path: string): string {
  return path
    .trim()
    .replace(/\.?\[(\d+)\]/g, '.$1')
    .replace(/\bparents\.0\b/, 'parent');
}

/** Our path for a field of one end. A name that is no field is taken for a capture. */
function fieldOf(path: string, version: number): string {
  const field = path.replace(/^element\./, '');
  if (field.startsWith('parent.')) return `parent.${fieldOf(field.slice('parent.'.length), 7)}`;
  if (field === 'path') return version < 7 ? 'path' : 'instance';
  if (field.startsWith('file.captured.')) return `roleCaptured.${field.slice('file.captured.'.length)}`;
  if (Object.hasOwn(END_FIELDS, field)) return END_FIELDS[field]!;
  if (/[. ]/.test(field.replace(/^captured\./, '')))
    throw new NoCounterpartError(`the template for "${path}" has no counterpart`);
  return `captured.${captureName(field.replace(/^captured\./, ''))}`;
}

/** A pattern for one pair of boundaries. What is known of them is put in, and the rest becomes a template of ours. */
export function renderPattern(pattern: string, ends: Ends, setup: Setup, version: number): string {
  return pattern.replace(TEMPLATE, (whole, legacy?: string, modern?: string) => {
    if (legacy === undefined ? version < 5.2 : !setup.legacyTemplates) return '\0';
    const [subject = '', ...rest] = normal(legacy ?? modern!).split('.');
    const path = rest.join('.');
    if (subject === 'dependency') {
      if (!Object.hasOwn(IMPORT_FIELDS, path)) throw new NoCounterpartError(`the template ${whole} has no counterpart`);
      return path === 'kind' ? ends.kind : `{{import.${IMPORT_FIELDS[path]}}}`;
    }
    const sides: Record<string, Side | undefined> = {
      from: 'from',
      to: version < 5.2 ? undefined : 'to',
      target: ends.target,
    };
    const side = rest.length === 0 ? ends.main : sides[subject];
    // The old versions leave a template without a value standing, so that it equals nothing. The new ones drop it.
    const missing = version < 5.2 ? '\0' : '';
    if (side === undefined) return missing;
    const party = ends[side];
    const isCapture =
      rest.length === 0 || version < 5.2 || (setup.legacyTemplates && party.captures.has(captureName(path)));
    if (!isCapture && /^(?:element\.)?category$/.test(path)) return party.category ?? '';
    const field = isCapture ? `captured.${captureName(path || subject)}` : fieldOf(path, version);
    if (field === 'boundary') return party.type ?? '';
    if (field.startsWith('captured.') && !party.captures.has(field.slice('captured.'.length))) return missing;
    if (field.startsWith('roleCaptured.') && !setup.roleCaptures.has(field.slice('roleCaptured.'.length)))
      return missing;
    return `{{${side}.${field === 'instance' && party.isFiles ? 'path' : field}}}`;
  });
}

/** A custom message, as a reason. `lost` hears of each template that stays as it is. */
export function renderMessage(message: string, version: number, lost: (template: string) => void): string {
  return message.replace(TEMPLATE, (whole, legacy?: string, modern?: string) => {
    const [subject = '', ...rest] = normal(legacy ?? modern!).split('.');
    const path = rest.join('.');
    const side = { file: 'from', from: 'from', to: 'to', target: 'to', dependency: 'to' }[subject];
    if (subject === 'report' && (path === 'specifiers' || path === 'path'))
      return path === 'path' ? '{{import.specifier}}' : '{{import.names}}';
    if (side === 'to' && Object.hasOwn(IMPORT_FIELDS, path)) return `{{import.${IMPORT_FIELDS[path]}}}`;
    if (side === 'to' && /^(?:module(?:\.source)?|baseSource)$/.test(path)) return '{{import.package}}';
    try {
      if (side !== undefined && path !== '')
        return `{{${side}.${/^(?:element\.)?category$/.test(path) ? 'boundary' : fieldOf(path, version)}}}`;
    } catch {
      // It is reported below, like any other that we do not know.
    }
    lost(whole);
    return whole;
  });
}
