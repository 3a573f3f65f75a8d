import { createSubjects } from '../../inspect/explain/subjects.js';
import { formatChain } from '../../inspect/explain/text.js';
import { explainChain } from '../../inspect/explain/why.js';
import type { Arguments, ExitCode } from '../command.js';
import { loadProject } from '../load.js';
import { deliverAnswer } from '../output.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const { opened, analysis } = await loadProject(args, 'config optional');
  const { end } = createSubjects(opened, analysis);
  const [from, to] = args.words;
  await deliverAnswer(args, explainChain(analysis.project, end(from!, 'from'), end(to!, 'to')), formatChain);
  return 0;
}
