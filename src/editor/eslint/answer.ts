// Asks the engine about the text that a rule sees.
import path from 'node:path';
import type { Rule } from 'eslint';
import { isSourceFile } from '../../base/paths.js';
import { ask } from '../sync/ask.js';

type Answer = ReturnType<typeof ask<'marks'>>;

export function answerFor({ filename, physicalFilename, cwd, sourceCode }: Rule.RuleContext): Answer {
  // A block that a processor has cut out, such as a sample in Markdown, is no file of the project.
  if (filename !== physicalFilename || !isSourceFile(filename)) return { marks: [] };
  return ask('marks', path.resolve(cwd, filename), sourceCode.text);
}
