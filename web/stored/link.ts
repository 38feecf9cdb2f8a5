// The link to a step: `#v`, the version and `=`, and then the work as JSON, compressed, in base64url.

import { MAX_SOURCE_BYTES, Refusal, tooLong } from "../../src/entry/language.ts";
import { readWork, tooNew, VERSION, type Work } from "./work.ts";

/** JSON doubles each line end and quote, and the other fields need some room. */
const MAX_UNPACKED = 2 * MAX_SOURCE_BYTES + 2 ** 20;
/** Browsers follow no address of much more than this. */
const MAX_LENGTH = 1_000_000;
/** Bytes to unpack at a time. They grow at most a thousandfold, so unpacking can stop soon after the limit. */
const PIECE = 2048;

const LINK = /^#v(\d{1,9})(?:=|%3D|$)(.*)$/is;

export function isLink(fragment: string): boolean {
  return LINK.test(fragment);
}

/** The part of the address from `#` on. Throws a `Refusal` if it could not be opened again. */
export async function packLink(work: Work): Promise<string> {
  // Markdown and chat programs cut a final `_` or `-` off a link. A space after the JSON gives it another ending.
  for (let json = JSON.stringify(work); ; json += " ") {
    const blob = new Blob([json]);
    const base64 = await deflate(blob);
    if (base64.length > MAX_LENGTH || blob.size > MAX_UNPACKED || work.text.length > MAX_SOURCE_BYTES) {
      throw new Refusal("This program is too large for a link. Save it, and send the file.");
    }
    if (!"_-".includes(base64.slice(-1))) return `#v${VERSION}=${base64}`;
  }
}

async function deflate(blob: Blob): Promise<string> {
  const packed = await new Response(blob.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws a `Refusal` that says what is wrong with it. */
export async function unpackLink(fragment: string): Promise<Work> {
  const [, version, payload = ""] = LINK.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw tooNew("This link", version);
  try {
    // Mail wraps a long link, and takes in the punctuation after it.
    const base64 = decodeURIComponent(payload).replace(/[^\w-]/g, "");
    const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (each) => each.charCodeAt(0));
    return readWork(JSON.parse(await inflate(bytes)), "This link");
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    throw new Refusal("This link is cut short or damaged. Ask for it again, and copy all of it.");
  }
}

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream): void {
      if (at < bytes.length) stream.enqueue(bytes.subarray(at, at + PIECE));
      else stream.close();
      at += PIECE;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size <= MAX_UNPACKED) continue;
    await reader.cancel();
    throw new Refusal(`${tooLong("This link holds a program that")}.`);
  }
  return new Blob(parts).text();
}
