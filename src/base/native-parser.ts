import type * as Oxc from 'oxc-parser';
import { once } from './collections.js';
import { ArchCheckError, causeOf } from './errors.js';
import { bundleFile, loadNow } from './on-demand.js';

/** The build bundles oxc-parser's JavaScript, which then loads in a fraction of the time. The binary stays its own. */
export const nativeParser = once((): Pick<typeof Oxc, 'parseSync'> => {
  try {
    return loadNow(bundleFile('parser')) as Pick<typeof Oxc, 'parseSync'>;
  } catch (error) {
    const [cause] = causeOf(error).split('. ');
    throw new ArchCheckError(
      'parser',
      `cannot load the native parser for ${process.platform}-${process.arch} (${cause}), so nothing was checked. ` +
        'It is an optional dependency of oxc-parser. Delete node_modules and install again on this system, without ' +
        '--omit=optional or --no-optional. If the lock file lacks @oxc-parser/binding-* for it, delete that file too.',
    );
  }
});
