export type DependencyKind = 'prod' | 'dev' | 'peer' | 'optional';

/** One package.json. */
export interface PackageInfo {
  readonly folder: string;
  readonly name?: string;
  readonly declares: Readonly<Record<DependencyKind, readonly string[]>>;
}
