import { text } from 'node:stream/consumers';
import type { IsolatedJob } from './isolate.js';
import { readScript } from './script.js';

void text(process.stdin).then((input) => {
  const { code, lang, settings } = JSON.parse(input) as IsolatedJob;
  process.stdout.write(JSON.stringify(readScript(code, lang, { ...settings, mode: 'lazy' })));
});
