import { explainFile } from '../../inspect/explain/file.js';
import { explainImport } from '../../inspect/explain/import.js';
import { createSubjects } from '../../inspect/explain/subjects.js';
import { formatFileExplanation, formatImportExplanation } from '../../inspect/explain/text.js';
import type { Arguments, ExitCode } from '../command.js';
import { loadProject } from '../load.js';
import { deliverAnswer } from '../output.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const { opened, analysis } = await loadProject(args, 'config needed');
  const subjects = createSubjects(opened, analysis);
  const [fileWord, targetWord] = args.words;
  const { path, exists } = subjects.file(fileWord!);
  if (targetWord === undefined) {
    await deliverAnswer(args, explainFile(analysis.project, path, exists), formatFileExplanation);
    return 0;
  }
  const { resolution, notes } = subjects.target(targetWord, path);
  const about = explainImport(
    analysis.project,
    path,
    resolution,
    exists ? notes : [`There is no file ${path} yet.`, ...notes],
  );
  await deliverAnswer(args, about, formatImportExplanation);
  return 0;
}
