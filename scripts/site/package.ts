// Turns trunk's output into the site and the single file: package.ts BUILT OUTPUT [INSTANCES]

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type InstanceFile, listInstances, readInstances } from "./instances.ts";
import { singleFile } from "./single-file.ts";
import { hashWorkerNames } from "./workers.ts";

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
  hashWorkerNames(site);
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
  console.log(`wrote ${site} and ${file} (${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB)`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
