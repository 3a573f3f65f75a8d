// ESLint gives a rule one level, so there is a rule for the findings of each severity.
import type { Rule } from 'eslint';
import type { Severity } from '../../config/types.js';
import { detailLines, tagOf, visible } from '../../report/report.js';
import type { Mark } from '../marks.js';
import type { TextEdit } from '../suppression.js';
import { answerFor } from './answer.js';

export function ruleFor(severity: Severity): Rule.RuleModule {
  const description = `Show the findings that arch-check reports as ${severity === 'error' ? 'errors' : 'warnings'}`;
  return {
    meta: {
      type: 'problem',
      docs: { description },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
      // As data, the braces in a user's text are not taken for placeholders.
      messages: { finding: '{{text}}', suppress: 'Suppress {{tag}} with a comment that gives a reason' },
    },
    create: (context) => ({ Program: () => report(context, severity) }),
  };
}

function report(context: Rule.RuleContext, severity: Severity): void {
  const { marks, failure } = answerFor(context);
  if (failure !== undefined && severity === 'error') {
    const text = `arch-check could not check this file: ${failure.split('\n').map(visible).join('; ')}`;
    context.report({ loc: { line: 1, column: 0 }, messageId: 'finding', data: { text } });
  }
  for (const mark of marks) if (mark.finding.severity === severity) context.report(descriptorOf(mark, context));
}

function descriptorOf(
  { finding, start, end, fix, suppression }: Mark,
  { sourceCode }: Rule.RuleContext,
): Rule.ReportDescriptor {
  const details = detailLines(finding, 5).map((line) => visible(line.trim()));
  const tag = visible(tagOf(finding));
  return {
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId: 'finding',
    data: { text: [`${visible(finding.message)} [${tag}]`, ...details].join(' · ') },
    fix: fix && fixerOf(fix),
    suggest: suppression && [{ messageId: 'suppress', data: { tag }, fix: fixerOf(suppression) }],
  };
}

function fixerOf({ start, end, text }: TextEdit): Rule.ReportFixer {
  return (fixer) => fixer.replaceTextRange([start, end], text);
}
