// Says so when Node's heap is too small for a huge program, since Node itself would only crash.

import { Refusal } from "../src/source/diagnostic.ts";
import { grouped, printable } from "../src/source/text.ts";
import { stderr, stdout } from "./output.ts";
import { EXIT } from "./subcommand.ts";

/** A shorter program cannot fill even a small heap: collections and checkpoints lie outside it. */
const HARMLESS_BYTES = 2 ** 17;
/** The most that the tree and the instructions take for a word or a sign. */
const BYTES_PER_TOKEN = 185;
const MEGABYTE = 2 ** 20;
/** What Node itself and the kept closures take. */
const RESERVE = 48 * MEGABYTE;
/** The share of the old generation that may still be in use after a full collection. Above it, V8 soon gives up. */
const FULL = 0.8;
/** The most that any Node sets aside for the young generation: this many bytes, and this share of the heap. */
const YOUNG = { bytes: 192 * MEGABYTE, share: 1 / 8 };

let watching = false;
/** The message about the latest large source. */
let shortage = "";
let react = (message: string): void => {
  // The last word, after a terminal UI has left its screen.
  process.on("exit", () => stderr.lines([`impdb: ${printable(message)}`]));
  stdout.flush();
  process.exit(EXIT.wrongUsage);
};

/** For a command that can drop the program and go on. Any other ends with the message. */
export function whenHeapFills(listener: (message: string) => void): void {
  react = listener;
}

/** Refuses a source that may not fit, and from then on watches its run, whose huge integers may fill the heap. */
export function guardHeap(name: string, source: Uint8Array): void {
  if (source.length < HARMLESS_BYTES) return;
  // Loaded late, to keep them out of every small program's start.
  const { getHeapSpaceStatistics, getHeapStatistics } = require("node:v8") as typeof import("node:v8");
  const { constants, PerformanceObserver } = require("node:perf_hooks") as typeof import("node:perf_hooks");
  const limit = oldGenerationLimit(getHeapStatistics().heap_size_limit);
  const megabytes = Math.round(limit / MEGABYTE);
  shortage =
    `${name} needs more memory than the ${grouped(megabytes)} MB that Node allows itself here; ` +
    `allow more with NODE_OPTIONS=--max-old-space-size=${Math.max(2048, 2 ** Math.ceil(Math.log2(megabytes) + 0.5))}`;
  const room = (limit - RESERVE) / BYTES_PER_TOKEN;
  if (source.length > room && tokensIn(source) > room) throw new Refusal(shortage);
  if (watching) return;
  watching = true;
  new PerformanceObserver((entries) => {
    const collections = entries.getEntries() as { detail?: { kind?: number } }[];
    const full = collections.some(({ detail }) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR);
    if (!full) return;
    const old = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("new_"));
    if (old.reduce((used, space) => used + space.space_used_size, 0) >= limit * FULL) react(shortage);
  }).observe({ entryTypes: ["gc"] });
}

/** The room for data that lives long. V8 tells only the whole heap's limit, which includes the young generation. */
function oldGenerationLimit(heapLimit: number): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const stated = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  if (stated) return Math.min(heapLimit, Number(stated) * MEGABYTE);
  return heapLimit - Math.min(YOUNG.bytes, heapLimit * YOUNG.share);
}

/** Roughly, and never too few. */
function tokensIn(source: Uint8Array): number {
  const text = Buffer.from(source).toString("latin1");
  let count = 0;
  for (const token = /[a-z_]\w*|\d+|[^\s\0]/gi; token.test(text); ) count++;
  return count;
}
