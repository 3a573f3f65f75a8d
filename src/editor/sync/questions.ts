// What the engine's thread answers. Arguments and answers are plain data.
import { ArchCheckError } from '../../base/errors.js';
import { marksWithin, wholeAround } from '../eslint/blocks.js';
import { type Mark, marksIn, savedText } from '../marks.js';
import { accessVersion, importAccess } from './import-access.js';
import { stateWith } from './session.js';

export const QUESTIONS = { marks, accessVersion, importAccess };

/** `failure` says why nothing could be checked. */
async function marks(native: string, text: string): Promise<{ marks: Mark[]; failure?: string }> {
  try {
    const { whole, offset } = wholeAround(native, text, () => savedText(native));
    const { state, file } = await stateWith(native, whole);
    return { marks: marksWithin(marksIn(state, file, whole), offset, text.length) };
  } catch (error) {
    if (error instanceof ArchCheckError) return { marks: [], failure: error.message };
    throw error;
  }
}
