// Fails if opening the page takes 1 MB or more, compressed: first-load.ts BUILT

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const LIMIT_KB = 1000;

const [built] = process.argv.slice(2);
if (!built) throw new Error("usage: first-load.ts BUILT");

// Every file counts, the worker's too. Level 6 is what web servers commonly use.
const files = readdirSync(built, { withFileTypes: true }).filter((entry) => entry.isFile());
const packed = files.map(({ name }) => gzipSync(readFileSync(join(built, name)), { level: 6 }));
const kilobytes = Math.ceil(packed.reduce((sum, { length }) => sum + length, 0) / 1000);

console.log(`first load: ${kilobytes} kB with gzip`);
if (kilobytes >= LIMIT_KB) {
  console.error(`error: the first load must stay under ${LIMIT_KB} kB`);
  process.exitCode = 1;
}
