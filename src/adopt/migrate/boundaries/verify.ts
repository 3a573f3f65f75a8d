import { ConfigError } from '../../../base/errors.js';
import { type Placement, createAssigner } from '../../../boundaries/assign.js';
import { CHECKS } from '../../../checks/registry.js';
import { resolveConfig } from '../../../config/resolve.js';
import type { BoundaryDraft } from '../draft.js';
import type { Sample } from './fit.js';
import { captureName } from './patterns.js';
import type { Setup } from './setup.js';

export interface Fault {
  readonly file: string;
  readonly what: string;
  /** The file is in the right boundary, and only those around it differ. */
  readonly isOfParents?: true;
  /** The boundaries that hold the file, there and here. */
  readonly names: readonly string[];
}

/** Assigns every file as a check will, and gives those that come out otherwise than in the plugin. */
export function faultsOf(
  boundaries: ReadonlyMap<string, BoundaryDraft>,
  setup: Setup,
  samples: readonly Sample[],
): Fault[] {
  const assign = createAssigner(resolveConfig({ value: { boundaries: Object.fromEntries(boundaries) } }, CHECKS));
  return samples.flatMap(({ file, chain, isReal }) => {
    let placement: Placement | undefined;
    try {
      placement = assign(file);
    } catch (error) {
      // Two patterns tie. On a file that is only made up, that is a fault like any other.
      if (isReal || !(error instanceof ConfigError)) throw error;
    }
    const [ours, theirs] = [
      placement?.chain.map(({ boundary }) => boundary.name) ?? [],
      chain.map((level) => level.name),
    ];
    const { name = 'no element', path, captured = {} } = chain[0] ?? {};
    const fault = (what: string): Fault => ({ file, what: `${what} of "${name}"`, names: [...ours, ...theirs] });
    if (ours[0] !== theirs[0] || (path !== file && path !== placement?.folder)) return fault('the files');
    const isNestedAlike =
      String(ours) === String(theirs) &&
      chain.every((level, depth) => depth === 0 || level.path === placement!.chain[depth]!.folder);
    if (setup.withParents && !isNestedAlike) return { ...fault('the parents'), isOfParents: true };
    const lost = Object.keys(captured).find(
      (key) => setup.isMentioned(key) && captured[key] !== (placement!.captured[captureName(key)] ?? ''),
    );
    return lost === undefined ? [] : fault(`the capture "${lost}"`);
  });
}
