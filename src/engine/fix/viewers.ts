// A file is also compiled, or run, as part of each program that imports it. A new alias has to work in those too.
import { groupBy, once } from '../../base/collections.js';
import { nameOf } from '../../base/paths.js';
import type { Project } from '../../boundaries/project.js';
import type { Import } from '../../graph/types.js';

/** Gives a file through which the import would break, if it had this specifier. */
export function createViewerTest({
  graph,
  architecture,
  fileAt,
  layout,
}: Project): (item: Import, specifier: string, target: string) => string | undefined {
  /** Node runs these as they are, with no bundler to know an alias. */
  const isTooling = (path: string): boolean =>
    !architecture.locate(path).placement && /\.config\.[cm]?[jt]s$|\.[cm]?js$/.test(nameOf(path));
  const isPath = ({ specifier }: Import): boolean => specifier[0] === '.';

  const programs = once(() => {
    const groups = groupBy(graph.files, ({ path }) => (isTooling(path) ? '' : layout.tsconfigFileOf(path)));
    return [...groups].flatMap(([key, files]) => {
      if (key === undefined) return [];
      // Each file that the program takes in, with the file of its own through which it does.
      const reached = new Map(files.map(({ path }) => [path, path]));
      for (const [path, start] of reached) {
        for (const item of fileAt(path)?.imports ?? []) {
          const isFollowed =
            item.origin === 'local' &&
            (key === '' ? isPath(item) && item.kind === 'value' : !item.resolution.packagePath);
          if (isFollowed && !reached.has(item.to!)) reached.set(item.to!, start);
        }
      }
      return { isTooling: key === '', reached };
    });
  });

  return (item, specifier, target) => {
    if (specifier[0] === '.' || !isPath(item)) return undefined;
    // A file that has an alias already cannot be part of a program that knows none.
    const hasAlias = fileAt(item.from)!.imports.some(
      (other) => other.origin === 'local' && !isPath(other) && !other.resolution.packagePath && other.kind === 'value',
    );
    const viewers = hasAlias ? [] : programs().filter(({ reached }) => reached.has(item.from));
    const fails = viewers.find(
      (program) =>
        layout.supportOf(item, specifier, target, program.isTooling ? null : program.reached.get(item.from)!) !==
        'builds',
    );
    return fails?.reached.get(item.from);
  };
}
