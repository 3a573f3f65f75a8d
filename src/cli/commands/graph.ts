import fs from 'node:fs';
import path from 'node:path';
import { builtFile } from '../../base/on-demand.js';
import { count } from '../../base/words.js';
import { runGraph } from '../../engine/build-graph.js';
import type { OpenOptions } from '../../engine/open.js';
import { areasNamed, collectDiagram } from '../../inspect/pictures/collect.js';
import { outlineOf } from '../../inspect/pictures/diagram/outline.js';
import { formatDot } from '../../inspect/pictures/formats/dot.js';
import { formatHtml } from '../../inspect/pictures/formats/html.js';
import { MERMAID_LIMITS, formatMermaid } from '../../inspect/pictures/formats/mermaid.js';
import { formatJsonLines } from '../../report/json.js';
import { type Arguments, type ExitCode, numberFlag, scanOptions, textFlag, usageError } from '../command.js';
import { createMonitor } from '../monitor.js';
import { checkOutputFile, deliver } from '../output.js';
import { writeNotes } from '../terminal.js';

interface Drawn {
  readonly pieces: Iterable<string>;
  readonly notes: readonly string[];
}

const FORMAT_OF: Readonly<Record<string, string>> = { '.html': 'html', '.mmd': 'mermaid', '.dot': 'dot', '.gv': 'dot' };

export async function run(args: Arguments): Promise<ExitCode> {
  const [format = 'json', file] = [textFlag(args, 'format'), textFlag(args, 'output')];
  const idle = { json: ['focus', 'depth', 'reduce'], html: ['reduce'] }[format]?.find((flag) => args.flags[flag]);
  if (idle)
    throw usageError(
      `--${idle} shapes a diagram. Add --format mermaid${idle === 'reduce' ? ' or dot' : ', dot or html'}.`,
    );
  checkOutputFile(file);
  const monitor = createMonitor(args.flags.timing === true);
  const options = { ...scanOptions(args), ...monitor };
  const { pieces, notes } = format === 'json' ? await asJson(options) : await asDiagram(format, args, options);
  const meant = args.flags.format === undefined ? FORMAT_OF[path.extname(file ?? '')] : undefined;
  await writeNotes([...notes, ...(meant ? [`${file} gets JSON. For a diagram, add --format ${meant}.`] : [])]);
  await deliver(file, pieces);
  await monitor.finish();
  return 0;
}

async function asJson(options: OpenOptions): Promise<Drawn> {
  const graph = await runGraph(options);
  const notes = [...(graph.notes ?? []), ...graph.unparsed.map(({ file, message }) => `${file}: ${message}`)];
  return { pieces: formatJsonLines(graph), notes };
}

async function asDiagram(format: string, args: Arguments, options: OpenOptions): Promise<Drawn> {
  const [focus, depth] = [textFlag(args, 'focus'), numberFlag(args, 'depth', 1)];
  const data = await collectDiagram(options, format === 'html');
  const view = { focus: focus === undefined ? undefined : areasNamed(data, focus), depth };
  if (format === 'html') {
    const [script = '', style = ''] = ['explorer.js', 'explorer.css'].map((name) =>
      fs.readFileSync(builtFile(name), 'utf8'),
    );
    return { pieces: [formatHtml(data, view, { script, style })], notes: data.notes };
  }
  const outline = outlineOf(data, view, args.flags.reduce === true);
  const text = format === 'dot' ? formatDot(outline) : formatMermaid(outline);
  const isTooLarge =
    format === 'mermaid' && (outline.lines.length > MERMAID_LIMITS.lines || text.length > MERMAID_LIMITS.characters);
  const advice = `With ${count(outline.lines.length, 'arrow')} this is more than Mermaid draws by default. Try --depth 1, --focus, --reduce or --format html.`;
  return { pieces: [text], notes: [...data.notes, ...(isTooLarge ? [advice] : [])] };
}
