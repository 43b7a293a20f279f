// Fails if opening the page takes 1 MB or more, compressed: first-load.ts BUILT

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { isFileOf, workersOf } from "./workers.ts";

const LIMIT_KB = 1000;

const [built] = process.argv.slice(2);
if (!built) throw new Error("usage: first-load.ts BUILT");

// The solver's worker starts at the first click or key, and the readers when a file is opened.
const onDemand = workersOf(built);
const files = readdirSync(built, { withFileTypes: true }).filter(
  (entry) => entry.isFile() && !isFileOf(onDemand, entry.name),
);
// Level 6 is what web servers commonly use.
const packed = files.map(({ name }) => gzipSync(readFileSync(join(built, name)), { level: 6 }));
const kilobytes = Math.ceil(packed.reduce((sum, { length }) => sum + length, 0) / 1000);

console.log(`first load: ${kilobytes} kB with gzip`);
if (kilobytes >= LIMIT_KB) {
  console.error(`error: the first load must stay under ${LIMIT_KB} kB`);
  process.exitCode = 1;
}
