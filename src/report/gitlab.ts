import { isConfigName } from '../base/config-names.js';
import { digest } from '../base/on-demand.js';
import type { Finding } from '../engine/finding.js';
import { formatJson } from './json.js';
import { type Format, type ReportContext, fullMessage } from './report.js';

/** A GitLab Code Quality report. */
export const formatGitlab: Format = ({ findings }, context) =>
  formatJson(
    findings.map((finding) => ({
      description: `${finding.name === undefined ? '' : `${finding.name}: `}${fullMessage(finding)}`,
      check_name: finding.check,
      fingerprint: fingerprintOf(finding, context),
      severity: finding.severity === 'error' ? 'major' : 'minor',
      location: { path: context.repositoryPath(finding.file), lines: { begin: finding.line } },
    })),
  );

/** GitLab merges all the reports of a pipeline by fingerprint, so those of any config but the top one hold its path. */
function fingerprintOf({ fingerprint }: Finding, { config, repositoryPath }: ReportContext): string {
  const path = repositoryPath(config);
  return isConfigName(path) || path === 'package.json' ? fingerprint : digest(`${path}\n${fingerprint}`).slice(0, 32);
}
