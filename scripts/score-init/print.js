import path from 'node:path';

const percent = (share) => `${(share * 100).toFixed(1)}%`;
const ratio = ({ part, whole }) => (whole === 0 ? 'n/a' : `${percent(part / whole)} (${part}/${whole})`);

function sharesOf({ probes, heldOut }) {
  return {
    refuses: { part: probes ? probes.forbidden - probes.letThrough.length : 0, whole: probes?.forbidden ?? 0 },
    allows: { part: probes ? probes.allowed - probes.overStrict.length : 0, whole: probes?.allowed ?? 0 },
    stops: { part: heldOut.stopped, whole: heldOut.held },
  };
}

export function scoreLine(name, score) {
  const { refuses, allows, stops } = sharesOf(score);
  const agreement = score.probes ? `refuses ${ratio(refuses)}, allows ${ratio(allows)}` : 'no rules to compare with';
  return `${name}: ${agreement}, stops ${ratio(stops)}`;
}

/** Each folder weighs the same. */
export function averageLine(scores) {
  const means = ['refuses', 'allows', 'stops'].map((key) => {
    const known = scores.map((score) => sharesOf(score)[key]).filter(({ whole }) => whole > 0);
    const sum = known.reduce((total, { part, whole }) => total + part / whole, 0);
    return `${key} ${known.length === 0 ? 'n/a' : `${percent(sum / known.length)} (mean of ${known.length})`}`;
  });
  return `average: ${means.join(', ')}`;
}

/** The boundary's own folder where the path shows it, and else the first two folders. */
function folderOf(file, boundary) {
  const parts = path.posix.dirname(file).split('/');
  return parts.slice(0, parts.indexOf(boundary) + 1 || 2).join('/');
}

function section(title, misses) {
  const groups = new Map();
  for (const { from, to, finding } of misses) {
    const pair = `${folderOf(from, finding.fromBoundary)} → ${to ? folderOf(to, finding.toBoundary) : '?'}`;
    const key = `${pair}  [${finding.name ?? finding.check}]`;
    groups.set(key, { count: (groups.get(key)?.count ?? 0) + 1, example: `${from} → ${to ?? finding.message}` });
  }
  const rows = [...groups].toSorted(([, a], [, b]) => b.count - a.count);
  const lines = rows.map(([key, { count, example }]) => `  ${String(count).padStart(5)}  ${key}  e.g. ${example}`);
  return lines.length === 0 ? [] : [`  ${title}`, ...lines];
}

export function missLines({ probes: { letThrough = [], overStrict = [] } = {}, heldOut }) {
  return [
    ...section(
      'They forbid, init allows:',
      letThrough.map(({ from, to, theirs }) => ({ from, to, finding: theirs })),
    ),
    ...section(
      'They allow, init refuses:',
      overStrict.map(({ from, to, ours }) => ({ from, to, finding: ours })),
    ),
    ...section(
      'Errors from the files written back:',
      heldOut.stops.map(({ file, finding }) => ({ from: file, to: finding.target, finding })),
    ),
  ];
}
