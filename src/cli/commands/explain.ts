import type { Project } from '../../boundaries/project.js';
import { projectsAround } from '../../engine/analysis.js';
import { excusesFor } from '../../inspect/explain/excuses.js';
import { explainFile } from '../../inspect/explain/file.js';
import { explainImport } from '../../inspect/explain/import.js';
import { createSubjects } from '../../inspect/explain/subjects.js';
import { formatFileExplanation, formatImportExplanation } from '../../inspect/explain/text.js';
import { type Paint, visible } from '../../report/report.js';
import type { Arguments, ExitCode } from '../command.js';
import { loadProject } from '../load.js';
import { deliverAnswer } from '../output.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const { opened, analysis } = await loadProject(args, 'config needed');
  const [fileWord, targetWord] = args.words;
  const { path, exists, guess, notes: fileNotes } = createSubjects(opened, analysis).file(fileWord!);
  const projects = projectsAround(analysis, path);
  if (targetWord === undefined) {
    const notes = exists ? fileNotes : guess ? [`Did you mean "${guess}"?`] : [];
    const answers = projects.map((project) => ({
      project,
      answer: { ...explainFile(project, path, exists), notes },
    }));
    await deliverAnswers(args, answers, formatFileExplanation);
    return 0;
  }
  const { resolution, notes } = createSubjects(opened, { ...analysis, project: projects[0]! }).target(targetWord, path);
  const allNotes = [...fileNotes, ...notes, ...(exists ? excusesFor(opened, analysis, path, resolution) : [])];
  const answers = projects.map((project) => ({ project, answer: explainImport(project, path, resolution, allNotes) }));
  // One refusal is enough, so it comes first.
  await deliverAnswers(
    args,
    answers.toSorted((a, b) => Number(a.answer.value.allowed) - Number(b.answer.value.allowed)),
    formatImportExplanation,
  );
  return 0;
}

function deliverAnswers<T extends object>(
  args: Arguments,
  answers: readonly { project: Project; answer: T }[],
  asText: (answer: T, paint: Paint) => string,
): Promise<void> {
  if (answers.length === 1) return deliverAnswer(args, answers[0]!.answer, asText);
  const named = answers.map(({ project, answer }) => ({ ...answer, config: project.config.file ?? null }));
  return deliverAnswer(args, { ...named[0]!, otherConfigs: named.slice(1) }, (_, paint) =>
    named.map((answer) => `By ${visible(answer.config ?? 'the config')}:\n${asText(answer, paint)}`).join('\n'),
  );
}
