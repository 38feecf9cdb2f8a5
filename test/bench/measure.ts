// Clocks, medians and the printed table.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ENV, file } from "../support/command.ts";

export const ROUNDS = Number(process.env.ROUNDS ?? 3);

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return values.reduce((product, value) => product * value, 1) ** (1 / values.length);
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each measure's median. They take turns, so that a busy moment of the machine falls on all alike. */
export async function race(measures, rounds = ROUNDS) {
  const samples = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measures)) samples[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

/** The time of a whole process, which must print `answer`. */
export function wholeProcess(command, args, answer = "") {
  return () =>
    timed(() => {
      const { stdout, stderr, status } = spawnSync(command, args, { env: ENV, encoding: "utf8", maxBuffer: 2 ** 28 });
      if (status !== 0 || !stdout.includes(answer)) {
        throw new Error(`${command} ${args.join(" ")} did not print ${answer}\n${stderr}`);
      }
    });
}

export function isInstalled(command) {
  return !spawnSync(command, ["-v"], { input: "" }).error;
}

/** A live process's peak resident memory in MB. Linux only. */
export function peakMemory(pid) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

/** The peak resident memory in MB of a whole run of Node. */
export function peakOfProcess(args) {
  const report = file("peak.cjs", 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))');
  const { stderr, status } = spawnSync(process.execPath, ["-r", report, ...args], {
    env: ENV,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}\n${stderr}`);
  return Number(stderr.trim().split("\n").at(-1)) / 1024;
}

export const ms = (value) => (Number.isNaN(value) ? "–" : `${value.toFixed(value < 20 ? 1 : 0)} ms`);
export const megabytes = (value) => `${value.toFixed(0)} MB`;
export const times = (ratio) => (Number.isNaN(ratio) ? "–" : `${ratio.toFixed(2)}×`);

/** A figure against its target. */
export function within(value, limit, spell) {
  return Number.isNaN(value) ? "–" : `${spell(value)}${value <= limit ? "" : " **miss**"}`;
}

export function table(header, rows) {
  const widths = header.map((_, at) => Math.max(...[header, ...rows].map((row) => `${row[at]}`.length)));
  const line = (row) => `| ${row.map((cell, at) => `${cell}`.padEnd(widths[at])).join(" | ")} |`;
  console.log(`\n${[header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")}\n`);
}
