// A teacher's own instances, and their place in the page's list.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { replace, scriptSafe } from "./html.ts";

export type InstanceFile = { name: string; bytes: Buffer };

/** The page refuses a larger file. */
const LARGEST_FILE = 100_000_000;
const NOT_AN_INSTANCE = /^\.|^readme|\.(sol|md|pdf|docx?|xlsx?|png|jpe?g|zip)$/i;

/** A folder's files in natural order (week2 before week10), but for solutions and documents. */
export function readInstances(folder: string): InstanceFile[] {
  const names = readdirSync(folder)
    .filter((name) => !NOT_AN_INSTANCE.test(name) && statSync(join(folder, name)).isFile())
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  if (names.length === 0) throw new Error(`${folder} holds no instance file`);
  return names.map((name) => {
    const path = join(folder, name);
    if (statSync(path).size > LARGEST_FILE) throw new Error(`${path} is larger than 100 MB`);
    return { name, bytes: readFileSync(path) };
  });
}

export function listInstances(
  page: string,
  instances: InstanceFile[],
  urlOf: (instance: InstanceFile) => string,
): string {
  const list = instances.map((instance) => ({ name: instance.name, url: urlOf(instance) }));
  return replace(page, /(?<=id="greenroute-instances"[^>]*>)\[\]/, scriptSafe(list));
}
