// Cuts a byte stream into protocol messages. The library's own reader has no size limit, and ends silently on bad JSON.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { Refusal } from "../src/entry/language.ts";

const MAX_FRAME = 16 * 2 ** 20;
const MAX_HEADER = 1024;
const HEADER_END = "\r\n\r\n";

function malformed(reason: string): Refusal {
  return new Refusal(`malformed protocol frame: ${reason}`);
}

/** Throws a `Refusal` at the first frame that it cannot read, since nothing after it can be trusted. */
export async function* readMessages(input: AsyncIterable<Buffer>): AsyncGenerator<DebugProtocol.ProtocolMessage> {
  let chunks: Buffer[] = [];
  let held = 0;
  /** The length of the body that is awaited, once its header is read. */
  let length: number | undefined;
  for await (const chunk of input) {
    chunks.push(chunk);
    held += chunk.length;
    if (length !== undefined && held < length) continue;
    let bytes = Buffer.concat(chunks);
    while (bytes.length >= (length ?? 1)) {
      if (length === undefined) {
        const end = bytes.subarray(0, MAX_HEADER).indexOf(HEADER_END);
        if (end < 0 && bytes.length >= MAX_HEADER) throw malformed("its header does not end");
        if (end < 0) break;
        length = contentLength(bytes.toString("latin1", 0, end));
        bytes = bytes.subarray(end + HEADER_END.length);
      } else {
        yield parseMessage(bytes.toString("utf8", 0, length));
        [bytes, length] = [bytes.subarray(length), undefined];
      }
    }
    [chunks, held] = [[bytes], bytes.length];
  }
  if (length !== undefined || Buffer.concat(chunks).toString().trim() !== "") {
    throw malformed("the input ends inside it");
  }
}

function contentLength(header: string): number {
  const digits = /^content-length: *(\d+) *\r?$/im.exec(header)?.[1];
  if (digits === undefined) throw malformed("it has no Content-Length");
  if (Number(digits) > MAX_FRAME) throw malformed(`its ${digits} bytes are more than the 16 MiB allowed`);
  return Number(digits);
}

function parseMessage(text: string): DebugProtocol.ProtocolMessage {
  let message: Partial<DebugProtocol.Request> | null;
  try {
    message = JSON.parse(text);
  } catch {
    throw malformed("its body is not JSON");
  }
  if (typeof message?.type !== "string" || (message.type === "request" && typeof message.command !== "string")) {
    throw malformed("its body is not a protocol message");
  }
  return message as DebugProtocol.ProtocolMessage;
}

export function frame(message: unknown): string {
  const json = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`;
}
