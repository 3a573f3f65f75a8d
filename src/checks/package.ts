import { refusalText } from '../boundaries/wording.js';
import { refusalMessage } from './boundary.js';
import { type Check, at } from './check.js';
import { reason } from './options.js';

export const packageCheck: Check<'package'> = {
  id: 'package',
  level: 'error',
  summary: "An import of a package or a Node built-in that the boundary's packages lists refuse.",
  help: 'Use the package from a boundary that may, or add it to "packages.allow" if the import is intended.',
  options: { reason },
  *run({ setting, architecture, config, files }) {
    if (!config.boundaries.some(({ packages }) => packages)) return;
    for (const file of files('package')) {
      const owner = architecture.locate(file.path).placement?.boundary;
      if (!owner?.packages) continue;
      for (const item of file.importsWhere(({ packagePath, ignored }) => packagePath !== undefined && !ignored)) {
        const link = architecture.link(item);
        const verdict = architecture.judge.package(link);
        if (verdict.allowed) continue;
        yield {
          ...at(link),
          message: refusalMessage(
            link,
            `the package ${item.resolution.packagePath}`,
            verdict,
            architecture.judge.package,
          ),
          help: refusalText(owner.name, owner.packages, verdict, 'package'),
          reason: setting('package', link.from.path).options.reason ?? owner.reason,
          severity: owner.severity,
          key: verdict.key,
        };
      }
    }
  },
};
