import { formatJson } from './json.js';
import { type Format, fullMessage } from './report.js';

/** A GitLab Code Quality report. */
export const formatGitlab: Format = ({ findings }, context) =>
  formatJson(
    findings.map((finding) => ({
      description: `${finding.name === undefined ? '' : `${finding.name}: `}${fullMessage(finding)}`,
      check_name: finding.check,
      fingerprint: finding.fingerprint,
      severity: finding.severity === 'error' ? 'major' : 'minor',
      location: { path: context.repositoryPath(finding.file), lines: { begin: finding.line } },
    })),
  );
