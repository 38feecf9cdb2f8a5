// Says so when Node's heap is too small for a huge program, since Node itself would only crash.

import { Refusal } from "../src/source/diagnostic.ts";
import { grouped, printable } from "../src/source/text.ts";
import { stderr, stdout } from "./output.ts";
import { EXIT } from "./subcommand.ts";

/** A shorter program cannot fill even a small heap: collections and checkpoints lie outside it. */
const HARMLESS_BYTES = 2 ** 17;
/** The most that the tree and the instructions take for a word or a sign. */
const BYTES_PER_TOKEN = 185;
/** What Node itself, the young generation and the kept closures take. */
const RESERVE = 96 * 2 ** 20;
/** The share of the heap that may still be in use after a full collection. */
const FULL = 0.9;

let watching = false;

/** Refuses a source that may not fit, and from then on watches its run, whose huge integers may fill the heap. */
export function guardHeap(name: string, source: Uint8Array): void {
  if (source.length < HARMLESS_BYTES) return;
  // Loaded late, to keep them out of every small program's start.
  const { getHeapStatistics } = require("node:v8") as typeof import("node:v8");
  const { constants, PerformanceObserver } = require("node:perf_hooks") as typeof import("node:perf_hooks");
  const limit = getHeapStatistics().heap_size_limit;
  const megabytes = Math.round(limit / 2 ** 20);
  const shortage =
    `${name} needs more memory than the ${grouped(megabytes)} MB that Node allows itself here; ` +
    `allow more with NODE_OPTIONS=--max-old-space-size=${Math.max(2048, 2 ** Math.ceil(Math.log2(megabytes) + 0.5))}`;
  const room = (limit - RESERVE) / BYTES_PER_TOKEN;
  if (source.length > room && tokensIn(source) > room) throw new Refusal(shortage);
  if (watching) return;
  watching = true;
  new PerformanceObserver((entries) => {
    const collections = entries.getEntries() as { detail?: { kind?: number } }[];
    const full = collections.some(({ detail }) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR);
    if (!full || getHeapStatistics().used_heap_size < limit * FULL) return;
    // The last word, after a terminal UI has left its screen.
    process.on("exit", () => stderr.lines([`impdb: ${printable(shortage)}`]));
    stdout.flush();
    process.exit(EXIT.wrongUsage);
  }).observe({ entryTypes: ["gc"] });
}

/** Roughly, and never too few. */
function tokensIn(source: Uint8Array): number {
  const text = Buffer.from(source).toString("latin1");
  let count = 0;
  for (const token = /[a-z_]\w*|\d+|[^\s\0]/gi; token.test(text); ) count++;
  return count;
}
