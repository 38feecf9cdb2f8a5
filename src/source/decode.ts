// Turns a file's bytes into text, however it was saved.

import { Refusal } from "./diagnostic.ts";

/** Bytes 0x80 to 0x9F. Node 20 decodes Windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Refuses bytes that are not text. */
export function decode(name: string, bytes: Uint8Array): string {
  const text = decodeUtf16(bytes) ?? decodeUtf8(bytes) ?? decodeWindows1252(bytes);
  if (text.includes("\0")) throw new Refusal(`${name} is a binary file, not a program; save it as plain text`);
  // Some DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function decodeUtf16(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives the order away.
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (bytes.length % 2 !== 0 || !(little || big)) return undefined;
  return new TextDecoder(little ? "utf-16le" : "utf-16be").decode(bytes);
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  // A byte-order mark settles the encoding, even if a stray byte follows.
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder("latin1").decode(bytes);
  return latin1.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
}
