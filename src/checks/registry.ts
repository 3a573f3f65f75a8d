import type { ResolvedConfig } from '../config/resolved.js';
import type { CheckId } from '../config/types.js';
import { boundary } from './boundary.js';
import type { Check } from './check.js';
import { configCheck } from './config.js';
import { boundaryCycle, fileCycle } from './cycles.js';
import { devDependency } from './dev-dependency.js';
import { entry } from './entry.js';
import { bareSuppression, staleBaseline, unusedSuppression } from './exceptions.js';
import { forbid } from './forbid.js';
import { ignoredImport } from './ignored-import.js';
import { importStyle } from './import-style.js';
import { ancestorIndex, indexOnly } from './index-files.js';
import { packageCheck } from './package.js';
import { privateBoundary } from './private-boundary.js';
import { privateExport } from './private-export.js';
import { unassignedFile, unassignedImport } from './unassigned.js';
import { undeclaredPackage } from './undeclared-package.js';
import { unparsed } from './unparsed.js';
import { unreachableFile } from './unreachable-file.js';
import { unresolved } from './unresolved.js';

/** Validation, the JSON Schema, SARIF's rules and the table in the docs all come from this list. */
export const CHECKS: readonly Check[] = [
  boundary,
  packageCheck,
  entry,
  privateBoundary,
  forbid,
  unparsed,
  unresolved,
  unassignedImport,
  unassignedFile,
  ignoredImport,
  configCheck,
  unusedSuppression,
  staleBaseline,
  indexOnly,
  ancestorIndex,
  privateExport,
  importStyle,
  fileCycle,
  boundaryCycle,
  undeclaredPackage,
  devDependency,
  unreachableFile,
  bareSuppression,
];

export function checkById(id: CheckId): Check {
  return CHECKS.find((check) => check.id === id)!;
}

/** What these find in a file depends on its own imports and on which files exist, and not on what other files hold. */
const PER_FILE: readonly Check[] = [
  boundary,
  packageCheck,
  entry,
  privateBoundary,
  unresolved,
  unassignedImport,
  unassignedFile,
  ignoredImport,
  indexOnly,
  ancestorIndex,
  importStyle,
  undeclaredPackage,
  devDependency,
];

/** Whether an edit of one file leaves the check's findings in all others as they are. */
export function isPerFile(check: Check, config: ResolvedConfig): boolean {
  return check === forbid ? config.forbid.every(({ reach }) => reach === 'direct') : PER_FILE.includes(check);
}
