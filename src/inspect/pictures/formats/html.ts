import { digest } from '../../../base/on-demand.js';
import { visible } from '../../../report/report.js';
import type { DiagramData, ViewOptions } from '../diagram/data.js';

/** The built code of the page. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

/** The explorer: one file, whose policy lets it run its own code and load nothing. */
export function formatHtml(data: DiagramData, view: ViewOptions, { script, style }: PageAssets): string {
  const hash = (text: string): string => `'sha256-${digest(text, 'sha256', 'base64')}'`;
  const texts = (_: string, value: unknown): unknown => (typeof value === 'string' ? visible(value) : value);
  const { imports, ...rest } = data;
  // The columns hold only numbers, and are too long to pass through a replacer.
  const json = `{"view":${JSON.stringify(view)},"imports":${JSON.stringify(imports)},${JSON.stringify(rest, texts).slice(1)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${hash(style)}; script-src ${hash(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Architecture</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<p>This page needs JavaScript. If your CI shows it without, download it and open the file.</p>
<script type="application/json" id="data">${json.replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
