// File names that are not UTF-8, as an old zip leaves them on Linux. Node can open such a file only by its name's bytes.

import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";

/** The names in a folder, in order. One that is not UTF-8 is shown as Latin-1, and `onDisk` finds it again. */
export function namesIn(folder: string): string[] {
  const entries = readdirSync(onDisk(folder), "buffer");
  const taken = new Set(entries.map(String));
  const isLatin1 = (entry: Buffer): boolean => !isUtf8(entry) && !taken.has(entry.toString("latin1"));
  return entries.map((entry) => entry.toString(isLatin1(entry) ? "latin1" : "utf8")).sort();
}

/** What to open for a path from `namesIn`, or from the command line, where Node has made each stray byte U+FFFD. */
export function onDisk(path: string): string | Buffer {
  if (!/[\x80-\xff\uFFFD]/.test(path) || existsSync(path)) return path;
  const start = path.lastIndexOf("/") + 1;
  if (start === path.length) return Buffer.concat([Buffer.from(onDisk(path.slice(0, -1))), Buffer.from("/")]);
  const [folder, name] = [Buffer.from(onDisk(path.slice(0, start) || "./")), path.slice(start)];
  const exact = Buffer.concat([folder, Buffer.from(name)]);
  try {
    if (existsSync(exact)) return exact;
    const [only, other] = readdirSync(folder, "buffer").filter(
      (entry) => entry.toString("latin1") === name || entry.toString() === name,
    );
    return only && !other ? Buffer.concat([folder, only]) : exact;
  } catch {
    return exact;
  }
}
