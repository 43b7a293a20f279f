// Small, strict edits of the built page.

/** Fails if there is nothing to replace, so that a change in trunk's output cannot pass unseen. */
export function replace(text: string, old: string | RegExp, replacement: string): string {
  if (typeof old === "string" ? !text.includes(old) : !old.test(text)) {
    throw new Error(`the built page lacks ${old}`);
  }
  // A function, since "$&" in a plain replacement has a meaning.
  return text.replace(old, () => replacement);
}

/** JSON that cannot close the script element around it. */
export function scriptSafe(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

export function dataUrl(bytes: Buffer, mediaType: string): string {
  return `data:${mediaType};base64,${bytes.toString("base64")}`;
}
