// What `dev-dependency` and `unreachable-file` share. Each path starts at the folder of the nearest package.
import { isStoryFile, isTestFile, isToolingFile } from '../base/file-kinds.js';

const LOADED_BY_TOOLS = [
  /(?:^|\/)\.(?!(?:server|client)\.)[^/]+$/,
  /(?:^|\/)(?:setup-?files?|setupProxy|global[.-]?(?:setup|teardown)|_mock|mock-?server)\.\w+$/i,
  /^(?:mock|__(?:a11y|e2e)__|webpack|config\/(?:webpack|jest))\/|^(?:wallaby|(?:esbuild|webpack|rspack)\.[\w.-]+)\.\w+$/,
];

/** A test, a story, or a file that a tool loads. */
export function isForDevelopment(path: string): boolean {
  return (
    isTestFile(path) || isStoryFile(path) || isToolingFile(path) || LOADED_BY_TOOLS.some((name) => name.test(path))
  );
}
