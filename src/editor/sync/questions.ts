// What the engine's thread answers. Arguments and answers are plain data.
import { ArchCheckError } from '../../base/errors.js';
import { type Mark, marksIn } from '../marks.js';
import { accessVersion, importAccess } from './import-access.js';
import { stateWith } from './session.js';

export const QUESTIONS = { marks, accessVersion, importAccess };

/** `failure` says why nothing could be checked. */
async function marks(native: string, text: string): Promise<{ marks: Mark[]; failure?: string }> {
  try {
    const { state, file } = await stateWith(native, text);
    return { marks: marksIn(state, file, text) };
  } catch (error) {
    if (error instanceof ArchCheckError) return { marks: [], failure: error.message };
    throw error;
  }
}
