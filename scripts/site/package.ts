// Turns trunk's output into the site and the single file: package.ts BUILT OUTPUT [INSTANCES]

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type InstanceFile, listInstances, readInstances } from "./instances.ts";
import { singleFile } from "./single-file.ts";

const FIRST_LOAD_LIMIT = 1_000_000;

function kilobytes(bytes: number): string {
  return `${Math.round(bytes / 1000)} kB`;
}

/** The page fetches every built file as it opens. Level 6 is what web servers commonly use. */
function checkFirstLoad(built: string): string {
  const files = readdirSync(built, { withFileTypes: true }).filter((entry) => entry.isFile());
  const sizes = files.map(({ name }) => gzipSync(readFileSync(join(built, name)), { level: 6 }));
  const total = sizes.reduce((sum, { length }) => sum + length, 0);
  const report = `first load ${kilobytes(total)} with gzip`;
  if (total >= FIRST_LOAD_LIMIT) throw new Error(`${report}, over ${kilobytes(FIRST_LOAD_LIMIT)}`);
  return report;
}

function writeSite(built: string, site: string, instances: InstanceFile[]): void {
  rmSync(site, { recursive: true, force: true });
  cpSync(built, site, { recursive: true });
  for (const { name, bytes } of instances) {
    mkdirSync(join(site, "instances"), { recursive: true });
    writeFileSync(join(site, "instances", name), bytes);
  }
  const page = readFileSync(join(built, "index.html"), "utf8");
  const urlOf = ({ name }: InstanceFile) => `instances/${encodeURIComponent(name)}`;
  writeFileSync(join(site, "index.html"), listInstances(page, instances, urlOf));
}

try {
  const [built, output, folder] = process.argv.slice(2);
  if (!built || !output) throw new Error("usage: package.ts BUILT OUTPUT [INSTANCES]");
  const instances = folder ? readInstances(folder) : [];
  const [site, file] = [join(output, "site"), join(output, "greenroute.html")];
  const html = singleFile(built, instances);
  writeSite(built, site, instances);
  writeFileSync(file, html);
  for (const { name } of instances) console.log(`added ${name}`);
  console.log(`${file}: ${kilobytes(Buffer.byteLength(html))}`);
  console.log(`${site}: ${checkFirstLoad(built)}`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
