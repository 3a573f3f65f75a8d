import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import type { Site } from './site.js';

/** The resolution of a specifier that leads to a known place with no file. `via` names the alias that led there. */
export function noFileAt(
  context: ResolveContext,
  specifier: string,
  place: string,
  site: Site,
  via?: string,
): Resolution {
  if (context.toolchains.at(site.folder).generates(place)) return context.local(place);
  return context.explain(specifier, place, site.folder, via);
}
