// Turns a file's bytes into text.

import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { Refusal } from "./diagnostic.ts";

/**
 * A byte-order mark decides the encoding, and all else is UTF-8. A byte that does not fit becomes U+FFFD, and line ends
 * stay as they are. Throws a `Refusal` for bytes that are not text.
 */
export function decode(name: string, bytes: Uint8Array): string {
  const text = legacyHookDecode(bytes);
  if (!text.includes("\0")) return text;
  throw new Refusal(`${name} is a binary file, not a program; save it as plain text, in UTF-8`);
}
