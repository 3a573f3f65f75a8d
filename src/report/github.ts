import { type Format, checkedText, fullMessage, tagOf, verdictText, visible } from './report.js';

/** Workflow commands, which GitHub Actions shows as annotations. */
export const formatGithub: Format = ({ findings, summary }, context) => {
  const lines = findings.map((finding) => {
    const { severity, file, line, endLine, column, endColumn } = finding;
    const properties = {
      file: context.repositoryPath(file),
      line,
      endLine,
      col: column,
      endColumn,
      title: `arch-check ${tagOf(finding)}`,
    };
    const listed = Object.entries(properties).map(
      ([key, value]) => `${key}=${visible(escape(String(value), /[%\r\n:,]/g))}`,
    );
    // The log shows only the message, and only ten errors a step become annotations.
    const message = `${fullMessage(finding)}\nat ${visible(properties.file)}:${line}:${column}`;
    return `::${severity === 'error' ? 'error' : 'warning'} ${listed.join(',')}::${escape(message, /[%\r\n]/g)}`;
  });
  return `${[...lines, `${verdictText(summary)}. ${checkedText(summary, context.isNarrowed)}`].join('\n')}\n`;
};

function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
