// The parts of an ESLint set-up that are not carried over.

/** Lists one for the user, with the reason. */
export type NoteOmission = (name: string, why: string) => void;

/** A part of a config that we have no way to say. Its message completes "not carried over, as …". */
export class NoCounterpartError extends Error {}
