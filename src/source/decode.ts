// Turns a file's bytes into text, however it was saved, and text back into bytes of the same form.

import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { Refusal } from "./diagnostic.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
export type LineEnd = "\n" | "\r\n" | "\r";

/** All that a file's bytes hold beside its text. It is plain data, so it can be stored as JSON. */
export interface FileForm {
  readonly encoding: Encoding;
  /** Whether it starts with a byte-order mark. */
  readonly bom: boolean;
  /** The one that most of its lines have. */
  readonly lineEnd: LineEnd;
  /** Whether it ends with Ctrl-Z, as some DOS tools end a file. */
  readonly ctrlZ: boolean;
}

export const PLAIN_FORM: FileForm = { encoding: "utf-8", bom: false, lineEnd: "\n", ctrlZ: false };

export interface DecodedFile {
  /** Every line ends in a plain line feed. */
  readonly text: string;
  readonly form: FileForm;
  /** Why `encode` would not give the same bytes back, if it would not. */
  readonly loss?: "mixed-line-ends" | "invalid-bytes";
}

export type Encoded =
  | { readonly ok: true; readonly bytes: Uint8Array<ArrayBuffer> }
  /** The first character that the encoding lacks, and its offset in the text. */
  | { readonly ok: false; readonly character: string; readonly offset: number };

/** Bytes 0x80 to 0x9F. Node 20 decodes Windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const BOM = "\uFEFF";
const CTRL_Z = "\x1a";

/**
 * A byte-order mark decides the encoding, and all else is UTF-8. A byte that does not fit becomes U+FFFD, and line ends
 * stay as they are. Throws a `Refusal` for bytes that are not text.
 */
export function decode(name: string, bytes: Uint8Array): string {
  const text = legacyHookDecode(bytes);
  if (!text.includes("\0")) return text;
  throw new Refusal(`${name} is a binary file, not a program; save it as plain text, in UTF-8`);
}

/** The text and the file's form, for a front end that will save it again. Refuses bytes that are not text. */
export function decodeFile(name: string, bytes: Uint8Array): DecodedFile {
  const { text: raw, ...marks } = read(name, bytes);
  const counts = new Map<LineEnd, number>();
  const text = raw.replace(/\r\n?|\n/g, (end) => {
    counts.set(end as LineEnd, (counts.get(end as LineEnd) ?? 0) + 1);
    return "\n";
  });
  const lineEnd = [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "\n";
  const form = { ...marks, lineEnd };
  if (counts.size > 1) return { text, form, loss: "mixed-line-ends" };
  const again = encode(text, form);
  const same = again.ok && again.bytes.length === bytes.length && again.bytes.every((byte, at) => byte === bytes[at]);
  return same ? { text, form } : { text, form, loss: "invalid-bytes" };
}

/** `text` has plain line feeds. */
export function encode(text: string, { encoding, bom, lineEnd, ctrlZ }: FileForm): Encoded {
  const whole = (bom ? BOM : "") + text.replaceAll("\n", lineEnd) + (ctrlZ ? CTRL_Z : "");
  switch (encoding) {
    case "utf-8":
      return { ok: true, bytes: new Uint8Array(new TextEncoder().encode(whole)) };
    case "utf-16le":
    case "utf-16be": {
      const view = new DataView(new ArrayBuffer(whole.length * 2));
      for (let at = 0; at < whole.length; at++) view.setUint16(at * 2, whole.charCodeAt(at), encoding === "utf-16le");
      return { ok: true, bytes: new Uint8Array(view.buffer) };
    }
    case "windows-1252": {
      let offset = 0;
      for (const character of text) {
        if (windows1252Byte(character) === undefined) return { ok: false, character, offset };
        offset += character.length;
      }
      return { ok: true, bytes: Uint8Array.from(whole, (character) => windows1252Byte(character) ?? 0) };
    }
  }
}

function windows1252Byte(character: string): number | undefined {
  const code = character.charCodeAt(0);
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  const index = WINDOWS_1252.indexOf(character);
  return index < 0 ? undefined : 0x80 + index;
}

interface Characters {
  readonly text: string;
  readonly encoding: Encoding;
}

function read(name: string, bytes: Uint8Array): Characters & Pick<FileForm, "bom" | "ctrlZ"> {
  const { text, encoding } = asUtf16(bytes) ?? asUtf8(bytes) ?? asWindows1252(bytes);
  if (text.includes("\0")) throw new Refusal(`${name} is a binary file, not a program; save it as plain text`);
  const [bom, ctrlZ] = [text.startsWith(BOM), text.endsWith(CTRL_Z)];
  return { text: text.slice(bom ? 1 : 0, ctrlZ ? -1 : undefined), encoding, bom, ctrlZ };
}

function asUtf16(bytes: Uint8Array): Characters | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives the order away.
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (bytes.length % 2 !== 0 || !(little || big)) return undefined;
  const encoding = little ? "utf-16le" : "utf-16be";
  return { text: new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes), encoding };
}

function asUtf8(bytes: Uint8Array): Characters | undefined {
  // A byte-order mark settles the encoding, even if a stray byte follows.
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return { text: new TextDecoder("utf-8", { fatal: !marked, ignoreBOM: true }).decode(bytes), encoding: "utf-8" };
  } catch {
    return undefined;
  }
}

function asWindows1252(bytes: Uint8Array): Characters {
  const latin1 = new TextDecoder("latin1").decode(bytes);
  const text = latin1.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  return { text, encoding: "windows-1252" };
}
