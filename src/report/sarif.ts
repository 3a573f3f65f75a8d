import { count } from '../base/words.js';
import type { Finding } from '../engine/finding.js';
import type { GraphImport } from '../graph/types.js';
import { formatJson } from './json.js';
import { type Format, type ReportContext, fullMessage, visible } from './report.js';

/** GitHub shows this many results of a run, and rejects a run with more than the second number. */
const [KEPT_RESULTS, MAX_RESULTS] = [5000, 25_000];
const MAX_FLOW_STEPS = 1000;

export const formatSarif: Format = ({ findings }, context) => {
  const rules = context.checks.map(({ id, level, summary, help }) => ({
    id,
    name: id.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${help}` },
    help: { text: help, markdown: help },
    defaultConfiguration: { level: level === 'error' ? 'error' : 'warning' },
    properties: { tags: ['architecture', 'maintainability'], precision: 'very-high' },
  }));
  const errorsFirst = (a: Finding, b: Finding): number =>
    Number(b.severity === 'error') - Number(a.severity === 'error');
  const listed = findings.length > KEPT_RESULTS ? findings.toSorted(errorsFirst).slice(0, MAX_RESULTS) : findings;
  const toolExecutionNotifications = sarifNotes(findings.length).map((text) => ({
    level: 'warning',
    message: message(text),
  }));
  // One run with no id of its own: several would each need one, and that would override the upload's category.
  const run = {
    tool: { driver: { name: 'arch-check', version: context.version, semanticVersion: context.version, rules } },
    ...(toolExecutionNotifications.length > 0 && {
      invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    }),
    columnKind: 'utf16CodeUnits',
    results: listed.map((finding) => toResult(finding, context)),
  };
  return formatJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
};

/** What a user must know about a report with this many findings. */
export function sarifNotes(total: number): string[] {
  if (total <= KEPT_RESULTS) return [];
  const cut = total > MAX_RESULTS ? ` It accepts ${count(MAX_RESULTS, 'result')}, so the report ends there.` : '';
  return [
    `There are ${count(total, 'finding')}, and GitHub code scanning keeps ${count(KEPT_RESULTS, 'result')} of a SARIF report, errors first.${cut} Run "arch-check baseline", so that new findings show.`,
  ];
}

function toResult(finding: Finding, context: ReportContext): object {
  const { check, severity, name, via = [], decidedBy } = finding;
  const stepLocation = (step: GraphImport): object => ({
    location: {
      ...location({ ...step, file: step.from, endColumn: step.column + step.specifier.length + 2 }, context),
      message: message(visible(`imports ${step.to ?? step.specifier}`)),
    },
  });
  const { file, line = 1, column = 1 } = decidedBy ?? {};
  return {
    ruleId: check,
    ruleIndex: context.checks.findIndex(({ id }) => id === check),
    level: severity === 'error' ? 'error' : 'warning',
    message: message(`${name === undefined ? '' : `${visible(name)}: `}${fullMessage(finding)}`),
    locations: [location(finding, context)],
    partialFingerprints: { 'archCheck/v1': finding.fingerprint },
    ...(via.length > 0 && {
      codeFlows: [{ threadFlows: [{ locations: via.slice(0, MAX_FLOW_STEPS).map(stepLocation) }] }],
    }),
    ...(file !== undefined && {
      relatedLocations: [
        {
          id: 1,
          ...location({ file, line, column, endColumn: column + 1 }, context),
          message: message('Decided here'),
        },
      ],
    }),
  };
}

function location(
  place: { file: string; line: number; column: number; endLine?: number; endColumn: number },
  context: ReportContext,
): object {
  const { file, line, column, endLine = line, endColumn } = place;
  const encode = (part: string): string => encodeURIComponent(Buffer.from(part).toString());
  return {
    physicalLocation: {
      artifactLocation: { uri: context.repositoryPath(file).split('/').map(encode).join('/') },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

/** In SARIF, brackets make links and braces make placeholders. */
function message(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}
