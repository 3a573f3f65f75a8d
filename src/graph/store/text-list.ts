// The specifiers and name lists of a table. A run needs few of them, so stored ones are decoded a block at a time.
import { escapeRegExp } from '../../base/glob.js';

const BLOCK = 256;

/** A block as its texts, or as the bytes of their JSON. */
type Block = readonly string[] | Buffer;

export class TextList {
  readonly length: number;
  private readonly blocks: Block[];

  /** Every block but the last is full. */
  constructor(blocks: Block[] = [], length = 0) {
    this.blocks = blocks;
    this.length = length;
  }

  static decode(bytes: Buffer, length: number): TextList {
    const blocks: Buffer[] = [];
    for (let start = 0, end = 0; start < bytes.length; start = end + 1)
      blocks.push(bytes.subarray(start, (end = bytes.indexOf('\n', start))));
    return new TextList(blocks, length);
  }

  /** A line of JSON for each block. */
  encode(): Buffer[] {
    const newline = Buffer.from('\n');
    return this.blocks.flatMap((block) => [
      Buffer.isBuffer(block) ? block : Buffer.from(JSON.stringify(block)),
      newline,
    ]);
  }

  at(number: number): string {
    return this.textsOf(Math.floor(number / BLOCK))[number % BLOCK]!;
  }

  concat(more: readonly string[]): TextList {
    const full = Math.floor(this.length / BLOCK);
    const rest = full < this.blocks.length ? [...this.textsOf(full), ...more] : more;
    const blocks = this.blocks.slice(0, full);
    for (let start = 0; start < rest.length; start += BLOCK) blocks.push(rest.slice(start, start + BLOCK));
    return new TextList(blocks, this.length + more.length);
  }

  /** The numbers of the texts that may hold one of the words, in any letter case and Unicode form. */
  numbersWith(words: readonly string[]): number[] {
    // A backslash starts an escape in JSON, behind which any character may hide.
    const pattern = new RegExp(`${words.map((word) => escapeRegExp(word)).join('|')}|[^\\0-\\x7f]|\\\\`, 'i');
    return this.blocks.flatMap((block, index) => {
      if (Buffer.isBuffer(block) && !pattern.test(block.toString('latin1'))) return [];
      return this.textsOf(index).flatMap((text, at) => (pattern.test(text) ? index * BLOCK + at : []));
    });
  }

  private textsOf(index: number): readonly string[] {
    const block = this.blocks[index]!;
    return Buffer.isBuffer(block) ? (this.blocks[index] = JSON.parse(block.toString()) as string[]) : block;
  }
}
