import type { Finding } from '../engine/finding.js';
import type { GraphImport } from '../graph/types.js';
import { formatJson } from './json.js';
import { type Format, type ReportContext, fullMessage, visible } from './report.js';

/** GitHub rejects a run with more results, so further ones go into further runs. */
const MAX_RESULTS = 25_000;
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
  const runs = Array.from({ length: Math.max(1, Math.ceil(findings.length / MAX_RESULTS)) }, (_, part) => ({
    tool: { driver: { name: 'arch-check', version: context.version, semanticVersion: context.version, rules } },
    ...(part > 0 && { automationDetails: { id: `arch-check/part-${part + 1}/` } }),
    columnKind: 'utf16CodeUnits',
    results: findings.slice(part * MAX_RESULTS, (part + 1) * MAX_RESULTS).map((finding) => toResult(finding, context)),
  }));
  return formatJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs });
};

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
