import { ArchCheckError } from '../../base/errors.js';
import { FEATURE_SLICED } from './presets/feature-sliced.js';
import { FEATURES } from './presets/features.js';
import { NESTJS } from './presets/nestjs.js';
import { withOtherCode } from './presets/other-code.js';
import type { Preset } from './presets/preset.js';
import { CLEAN, HEXAGONAL } from './presets/rings.js';
import type { Namer, Part } from './proposal.js';
import type { Survey } from './survey.js';

const PRESETS: Readonly<Record<string, Preset>> = {
  clean: CLEAN,
  hexagonal: HEXAGONAL,
  'feature-sliced': FEATURE_SLICED,
  fsd: FEATURE_SLICED,
  features: FEATURES,
  nestjs: NESTJS,
};

export const PRESET_NAMES: readonly string[] = Object.keys(PRESETS);

/** The preset's rules for the folders that exist, and a boundary for each folder that it does not know. */
export function presetFor(presetName: string, project: Survey, name: Namer): Part {
  const preset = PRESETS[presetName]!;
  const fit = preset.fit(project, name);
  if (fit === undefined) {
    const where = project.sourceRoot || 'this folder';
    throw new ArchCheckError(
      'usage',
      `the ${presetName} preset found none of its folders (${preset.wanted}) in ${where}. Create them, or run "arch-check init" without --preset.`,
    );
  }
  return { ...withOtherCode(fit, project, name), layersComment: `The order is that of the ${presetName} preset.` };
}
