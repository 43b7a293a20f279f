// The page's Web Workers. Each is a binary NAME, which the page starts from the address in
// <meta name="greenroute-NAME">.

import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { replace } from "./html.ts";

/** A worker's name, and its three files. The loader runs the script, which runs the wasm. */
export type WorkerFiles = { name: string; loader: string; script: string; wasm: string };

function filesOf(name: string, stem: string): WorkerFiles {
  return { name, loader: `${stem}_loader.js`, script: `${stem}.js`, wasm: `${stem}_bg.wasm` };
}

export function workersOf(site: string): WorkerFiles[] {
  const page = readFileSync(join(site, "index.html"), "utf8");
  const metas = page.matchAll(/<meta name="greenroute-([\w-]+)" content="\.\/(.+?)_loader\.js"/g);
  const workers = [...metas].map(([, name, stem]) => filesOf(name, stem));
  if (workers.length === 0) throw new Error("the built page names no worker");
  return workers;
}

export function isFileOf(workers: WorkerFiles[], file: string): boolean {
  return workers.some(({ loader, script, wasm }) => [loader, script, wasm].includes(file));
}

/** The line that runs a worker's wasm. The page hears of an error, but not of a rejected promise. */
export function startWasm(address: string): string {
  return `wasm_bindgen({ module_or_path: "${address}" }).catch(reportError);`;
}

/**
 * Puts a hash of each worker into its files' names, as trunk does for the page's own. Otherwise a
 * browser would pair a republished page with the worker in its cache, even on a reload.
 */
export function hashWorkerNames(site: string): void {
  const at = (file: string) => join(site, file);
  let page = readFileSync(at("index.html"), "utf8");
  for (const old of workersOf(site)) {
    const hash = createHash("sha256");
    for (const file of [old.script, old.wasm]) hash.update(readFileSync(at(file)));
    const stem = `${old.name}-${hash.digest("hex").slice(0, 16)}`;
    const { loader, script, wasm } = filesOf(old.name, stem);
    renameSync(at(old.script), at(script));
    renameSync(at(old.wasm), at(wasm));
    rmSync(at(old.loader));
    writeFileSync(at(loader), `importScripts("./${script}");\n${startWasm(`./${wasm}`)}\n`);
    page = replace(page, `./${old.loader}`, `./${loader}`);
  }
  writeFileSync(at("index.html"), page);
}
