// The lazy mode of oxc-parser, without the bookkeeping that we have no use for. These parts stand in for the package's
// own, so they belong to its pinned version. test/graph/properties.test.ts compares the result with the standard mode.
import fs from 'node:fs';

/** As raw-transfer/lazy.js, which also makes a map, four accessors and a finalizer for each file. */
export const LAZY_ENTRY = `
  import { DATA_POINTER_POS_32, PROGRAM_OFFSET } from './generated/constants.js';
  import { RawTransferData } from './generated/lazy/constructors.js';
  import { walkProgram } from './generated/lazy/walk.js';
  import { parseSyncRawImpl, returnBufferToCache } from './raw-transfer/common.js';
  import { TOKEN } from './raw-transfer/lazy-common.js';
  import { getVisitorsArr } from './raw-transfer/visitor.js';
  export { Visitor } from './raw-transfer/visitor.js';

  class Result extends RawTransferData {
    constructor(ast) {
      const position = ast.buffer.int32[DATA_POINTER_POS_32];
      super(position, ast);
      this.ast = ast;
      this.position = position;
    }
    visit(visitor) {
      walkProgram(this.position + PROGRAM_OFFSET, this.ast, getVisitorsArr(visitor));
    }
    dispose() {
      returnBufferToCache(this.ast.buffer);
      this.ast.buffer = this.ast.sourceText = null;
    }
  }

  function toResult(buffer, sourceText, sourceStartPos, sourceByteLen) {
    const sourceIsAscii = sourceText.length === sourceByteLen;
    return new Result({ buffer, sourceText, sourceStartPos, sourceByteLen, sourceIsAscii, token: TOKEN });
  }

  export const parseSyncLazy = (file, code, options) => parseSyncRawImpl(file, code, options, toResult);`;

/** A real array in the place of a proxy. We read every list that we ask for to its end. */
const PLAIN_ARRAY = `
  export function NodeArray(position, length, stride, construct, ast) {
    const nodes = [];
    for (let index = 0; index < length; index += 1) nodes.push(construct(position + index * stride, ast));
    return nodes;
  }`;

/** The lines that give a node the same object each time it is read. We know nodes by their offsets. */
const NODE_CACHE =
  /const \{ nodes \} = ast;|const cached = nodes\.get\(.*\);\s+if \(cached !== void 0\) return cached;|nodes\.set\(.*, this\);/g;

/** A second class for each kind of node, which serves only `console.log`. */
const DEBUG_CLASSES = /\[inspectSymbol\]\(\) \{[^}]*\}|^const Debug\w+ = class \w+ \{\};/gm;

function leanConstructors(file) {
  const contents = fs.readFileSync(file, 'utf8').replace(NODE_CACHE, '').replace(DEBUG_CLASSES, '');
  if (/\bnodes\b|\bDebug\w+\.prototype/.test(contents))
    throw new Error(`${file} has changed: adapt scripts/lazy-parser.js to it.`);
  return contents;
}

export const leanNodes = {
  name: 'lean-nodes',
  setup(hooks) {
    hooks.onLoad({ filter: /raw-transfer[\\/]node-array\.js$/ }, () => ({ contents: PLAIN_ARRAY }));
    hooks.onLoad({ filter: /lazy[\\/]constructors\.js$/ }, ({ path }) => ({ contents: leanConstructors(path) }));
  },
};
