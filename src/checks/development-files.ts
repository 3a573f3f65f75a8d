// What `dev-dependency` and `unreachable-file` share. Each path starts at the folder of the nearest package.
import { isStoryFile, isTestFile, isToolingFile } from '../base/file-kinds.js';

const LOADED_BY_TOOLS = [
  /(?:^|\/)\.[^/]+$/,
  /(?:^|\/)(?:setup-?files?|setupProxy|global[.-]?(?:setup|teardown)|_mock)\.\w+$/i,
  /^(?:mock|webpack|config\/(?:webpack|jest))\/|^(?:wallaby|(?:esbuild|webpack|rspack)\.[\w.-]+)\.\w+$/,
];

/** A test, a story, or a file that a tool loads. */
export function isForDevelopment(path: string): boolean {
  return (
    isTestFile(path) || isStoryFile(path) || isToolingFile(path) || LOADED_BY_TOOLS.some((name) => name.test(path))
  );
}
