import fs from 'node:fs';
import type Kleur from 'kleur';
import { ArchCheckError, causeOf, systemCode } from '../base/errors.js';
import { loadNow } from '../base/on-demand.js';
import { NO_PAINT, type Paint, visible } from '../report/report.js';
import type { ExitCode } from './command.js';

export const STDOUT = 1;
export const STDERR = 2;
type Channel = typeof STDOUT | typeof STDERR;

const streamOf = (channel: Channel): NodeJS.WriteStream => (channel === STDOUT ? process.stdout : process.stderr);

/** Asks the descriptor first: setting up Node's stream for a pipe takes longer than judging a small project. */
export function isTerminal(channel: Channel): boolean {
  try {
    return fs.fstatSync(channel).isCharacterDevice() && streamOf(channel).isTTY === true;
  } catch {
    // Windows cannot describe every handle that it can write to.
    return false;
  }
}

/** Resolves once all is written, or the reader has gone, as `head` does. */
export async function write(channel: Channel, text: string): Promise<void> {
  let rest = Buffer.from(text);
  try {
    try {
      const isDirect = !isTerminal(channel);
      while (isDirect && rest.length > 0) rest = rest.subarray(fs.writeSync(channel, rest));
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
    }
    if (rest.length === 0) return;
    const stream = streamOf(channel);
    if (stream.listenerCount('error') === 0) stream.on('error', () => {});
    await new Promise<void>((resolve, reject) => stream.write(rest, (error) => (error ? reject(error) : resolve())));
  } catch (error) {
    const readerLeft = ['EPIPE', 'EOF', 'ECONNRESET', 'ERR_STREAM_DESTROYED'].includes(systemCode(error) ?? '');
    if (!readerLeft && channel === STDOUT)
      throw new ArchCheckError('io', `cannot write the output: ${causeOf(error)}.`);
  }
}

export async function writeNotes(notes: readonly string[] = []): Promise<void> {
  if (notes.length > 0) await write(STDERR, notes.map((note) => `note: ${visible(note)}\n`).join(''));
}

export function paintFor(channel: Channel): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR === undefined ? undefined : FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  if (NO_COLOR || !(isForced ?? (TERM !== 'dumb' && isTerminal(channel)))) return NO_PAINT;
  const kleur = loadNow('kleur') as typeof Kleur;
  kleur.enabled = true;
  const paint = (name: keyof Paint) => (text: string) => kleur[name](text);
  return {
    red: paint('red'),
    yellow: paint('yellow'),
    green: paint('green'),
    cyan: paint('cyan'),
    bold: paint('bold'),
    dim: paint('dim'),
  };
}

export function withFailureReport(run: () => Promise<ExitCode>): Promise<ExitCode> {
  return run().catch((error: unknown) => writeFailure(error).then(() => 2));
}

/** Says why the run could not check. A stack trace is shown only where ARCH_CHECK_DEBUG is set. */
export async function writeFailure(error: unknown): Promise<void> {
  const isExpected = error instanceof ArchCheckError;
  const unexpected = `stopped on an unexpected error: ${causeOf(error)}. Set ARCH_CHECK_DEBUG=1 to see where.`;
  const text = isExpected ? error.message : process.env.ARCH_CHECK_DEBUG ? String((error as Error).stack) : unexpected;
  const lead = isExpected && error.code === 'config' ? 'cannot use the config.\n' : '';
  await write(STDERR, `${paintFor(STDERR).red('arch-check:')} ${lead}${text.split('\n').map(visible).join('\n')}\n`);
}
