// The whole site as one HTML file. A page opened from disk may not fetch its neighbours, but it may
// fetch data: URLs and start a worker from a blob: URL.

import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { dataUrl, replace, scriptSafe } from "./html.ts";
import { type InstanceFile, listInstances } from "./instances.ts";
import { isFileOf, startWasm, workersOf } from "./workers.ts";

const MEDIA_TYPES: Record<string, string> = {
  ".css": "text/css;charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".zlib": "application/zlib",
};

/** In a folder, so that it is no part of the first load. */
const WORLD_MAP = "data/world.zlib";

export function singleFile(built: string, instances: InstanceFile[]): string {
  const read = (name: string) => readFileSync(join(built, name));
  const embed = (name: string) => dataUrl(read(name), MEDIA_TYPES[extname(name)]);

  const workers = workersOf(built);
  let page = read("index.html").toString();
  page = page.replace(/<link rel="(module)?preload"[^>]*>/g, "");
  for (const name of [...readdirSync(built), WORLD_MAP]) {
    if (extname(name) in MEDIA_TYPES && !isFileOf(workers, name)) {
      page = replace(page, `./${name}`, embed(name));
    }
  }

  for (const { name, script, wasm } of workers) {
    const source = `${read(script)}\n${startWasm(embed(wasm))}`;
    // Module scripts wait for the whole document, so this runs before the app looks for a worker.
    const pointToWorker = `<script>
document.querySelector('meta[name="greenroute-${name}"]').content =
  URL.createObjectURL(new Blob([${scriptSafe(source)}], { type: "text/javascript" }));
</script>`;
    page = replace(page, /<\/head>(?=\s*<body)/, `${pointToWorker}</head>`);
  }

  return listInstances(page, instances, ({ bytes }) => dataUrl(bytes, "application/octet-stream"));
}
