import { spawn } from 'node:child_process';
import path from 'node:path';
import readline from 'node:readline';
import { onTestFinished } from 'vitest';
import { REPO } from '../helpers.js';

/** A real tsserver with the plugin, and one file of the project open in it. `TSSERVER` names another version's script. */
export function tsserver(root, name, { isGlobal = true } = {}) {
  const file = path.join(root, name);
  const script = process.env.TSSERVER ?? path.join(REPO, 'node_modules/typescript/lib/tsserver.js');
  const flags = ['--disableAutomaticTypingAcquisition', '--logVerbosity', 'normal', '--logFile', `${root}.log`];
  const plugin = [...(isGlobal ? ['--globalPlugins', 'arch-check/typescript'] : []), '--pluginProbeLocations', root];
  const child = spawn(process.execPath, [script, ...flags, ...plugin], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const waiting = new Map();
  readline.createInterface(child.stdout).on('line', (line) => {
    const message = line.startsWith('{') ? JSON.parse(line) : {};
    waiting.get(message.request_seq)?.(message);
  });
  async function send(command, args) {
    const seq = waiting.size + 1;
    child.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => waiting.set(seq, resolve));
    if (!success) throw new Error(message);
    return body;
  }
  const written = (changes) => changes.flatMap(({ textChanges }) => textChanges.map(({ newText }) => newText.trim()));

  async function open(fileContent) {
    const preferences = { includeCompletionsForModuleExports: true, allowIncompleteCompletions: true };
    await send('configure', { preferences: { ...preferences, quotePreference: 'single' } });
    await send('updateOpen', { openFiles: [{ file, fileContent }] });
  }

  return {
    /** The imports that the completions at the end of the text would write, for names that fit. */
    async completions(text, names) {
      await open(text);
      const place = { file, line: 1, offset: text.length + 1 };
      const { entries } = await send('completionInfo', place);
      const entryNames = entries.filter((entry) => entry.data && names.test(entry.name));
      const details = await send('completionEntryDetails', { ...place, entryNames });
      return details.flatMap(({ codeActions }) => written(codeActions[0].changes)).toSorted();
    },
    /** What the import fixes for the text's first error would write. */
    async fixes(text) {
      await open(text);
      const [{ start, end, code }] = await send('semanticDiagnosticsSync', { file });
      const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const fixes = await send('getCodeFixes', { file, ...span, errorCodes: [code] });
      return fixes.filter(({ fixName }) => fixName === 'import').flatMap(({ changes }) => written(changes));
    },
    async addAll(text) {
      await open(text);
      const scope = { type: 'file', args: { file } };
      const { changes } = await send('getCombinedCodeFix', { scope, fixId: 'fixMissingImport' });
      return written(changes).join('\n').split(/\r?\n/);
    },
  };
}
