// Files that are not shipped, told by their names. Each path starts at the folder of the nearest package.

const TEST_FOLDER =
  /(?:^|\/)(?:__(?:tests?|mocks?|fixtures?|snapshots?)__|tests?|(?:[\w-]+-)?e2e|cypress|playwright|mocks|fixtures|test-?(?:utils|helpers))\/|^(?:specs?|testing)\//i;
const TEST_NAME = /[.-](?:test|spec)(?:-d)?\.[^/]+$|(?:_test|\.(?:e2e|cy|bench|mock|fixture))\.\w+$/;
const TEST_SUPPORT =
  /(?:^|\/)(?:tests?|setup[.-]?(?:tests?|jest|vitest)|(?:tests?|jest|vitest)[.-]?(?:setup|utils?|helpers?)[\w.-]*)\.\w+$/i;

const TOOLING_FOLDER =
  /^(?:scripts?|tools|tooling|bench|benchmarks?)\/|(?:^|\/)\.(?!(?:server|client|well-known)\/)\w[^/]*\//;
// Deeper down, `app.config.ts` is as likely a part of the program, unless it has the name of a tool.
const TOP_CONFIG =
  /^(?:[^/]+\.(?:config|conf|preset|workspace)(?:\.[\w-]+)*|(?:gulp|grunt|knex|plop|danger)file[^/]*)\.\w+$/i;
const TOOL_CONFIG =
  /(?:^|\/)(?:\.[\w.-]+rc|(?:vite|vitest|webpack|rollup|rspack|jest|karma|babel|eslint|postcss|tailwind|playwright|cypress|tsup|drizzle)(?:\.[\w-]+)*\.(?:config|conf)(?:\.[\w-]+)*|webpack\.(?:common|dev|prod))\.\w+$/;
const TOOL_INPUT = /^(?:prisma\/seed[^/]*|turbo\/generators\/.+)$/;

/** A test, or what only tests use: their setup, mocks and fixtures. */
export function isTestFile(path: string): boolean {
  return TEST_NAME.test(path) || TEST_FOLDER.test(path) || TEST_SUPPORT.test(path);
}

export function isStoryFile(path: string): boolean {
  return /\.stor(?:y|ies)\.\w+$|(?:^|\/)(?:__stories__|\.storybook)\/|^(?:src\/)?stories\//.test(path);
}

/** A tool's config, or a script for the project's developers. */
export function isToolingFile(path: string): boolean {
  return [TOOLING_FOLDER, TOP_CONFIG, TOOL_CONFIG, TOOL_INPUT].some((pattern) => pattern.test(path));
}
