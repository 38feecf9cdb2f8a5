// Says so when Node's heap is too small for a huge program or for its huge integers, since Node itself would only crash.

import { grouped, printable, Refusal } from "../src/entry/language.ts";
import { stderr, stdout } from "./output.ts";
import { EXIT } from "./subcommand.ts";

/** The tree of a shorter program fits even a small heap. */
const HARMLESS_BYTES = 2 ** 17;
/** The most that the tree and the instructions take for a word or a sign. */
const BYTES_PER_TOKEN = 185;
const MEGABYTE = 2 ** 20;
/** The part of the heap that Node itself and compiled loops take. */
const RESERVE = 48 * MEGABYTE;
/** How often a short program's heap is glanced at, until it has outgrown the reserve. */
const GLANCE_MS = 50;
/**
 * The share of the old generation at which the heap counts as full. V8 soon gives up if 80% is alive after a collection.
 * It collects halfway from what was alive to the limit, so 90% between collections means the same, and is seen sooner.
 */
const FULL = { afterCollection: 0.8, between: 0.9 };
/** The most that any Node sets aside for the young generation: this many bytes, and this share of the heap. */
const YOUNG = { bytes: 192 * MEGABYTE, share: 1 / 8 };

/** The name of the latest program. */
let latest = "";
let glancing: NodeJS.Timeout | undefined;
let watching = false;
let react = (message: string): void => {
  // Written on exit, so that a terminal UI has left its screen by then.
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
  latest = name;
  if (source.length < HARMLESS_BYTES) {
    glancing ??= setInterval(() => process.memoryUsage().heapUsed > RESERVE && watch(), GLANCE_MS).unref();
    return;
  }
  const room = (oldGenerationLimit() - RESERVE) / BYTES_PER_TOKEN;
  if (source.length > room && tokensIn(source) > room) throw new Refusal(shortage());
  watch();
}

/** node:v8 is loaded late, like node:perf_hooks, to keep it out of every small program's start. */
function v8(): typeof import("node:v8") {
  return require("node:v8");
}

function watch(): void {
  clearInterval(glancing);
  if (watching) return;
  watching = true;
  const { constants, PerformanceObserver } = require("node:perf_hooks") as typeof import("node:perf_hooks");
  const limit = oldGenerationLimit();
  // What a dropped program has left behind must not count against the next one.
  let wasFull = false;
  new PerformanceObserver((entries) => {
    const collections = entries.getEntries() as { detail?: { kind?: number } }[];
    const collected = collections.some(({ detail }) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR);
    const spaces = v8().getHeapSpaceStatistics();
    const used = spaces.reduce((sum, each) => sum + (each.space_name.startsWith("new_") ? 0 : each.space_used_size), 0);
    if (used < limit * FULL.afterCollection) wasFull = false;
    else if (!wasFull && (collected || used >= limit * FULL.between)) {
      wasFull = true;
      react(shortage());
    }
  }).observe({ entryTypes: ["gc"] });
}

function shortage(): string {
  const megabytes = Math.round(oldGenerationLimit() / MEGABYTE);
  return (
    `${latest} needs more memory than the ${grouped(megabytes)} MB that Node allows itself here; ` +
    `allow more with NODE_OPTIONS=--max-old-space-size=${Math.max(2048, 2 ** Math.ceil(Math.log2(megabytes) + 0.5))}`
  );
}

/** The room for data that lives long. V8 tells only the whole heap's limit, which includes the young generation. */
function oldGenerationLimit(): number {
  const heapLimit = v8().getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const stated = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  if (stated) return Math.min(heapLimit, Number(stated) * MEGABYTE);
  return heapLimit - Math.min(YOUNG.bytes, heapLimit * YOUNG.share);
}

/** An upper estimate of the number of words and signs in a program. */
function tokensIn(source: Uint8Array): number {
  const text = Buffer.from(source).toString("latin1");
  let count = 0;
  for (const token = /[a-z_]\w*|\d+|[^\s\0]/gi; token.test(text); ) count++;
  return count;
}
