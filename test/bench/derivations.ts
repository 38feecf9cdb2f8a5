// How the time and the memory of a derivation grow with its run.

import { spawnSync } from "node:child_process";
import { STYLES } from "../../src/derivation/rules.ts";
import { ENV, file, IMPDB } from "../support/command.ts";
import { ms, race, table, times, within } from "./measure.ts";

const PASSES = 10_000;
const REPORT = 'process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))';

export async function derivations() {
  const [program, report] = [file("sum.imp", "while i < n do (s := s + i; i := i + 1)"), file("report.cjs", REPORT)];
  const rows = [];
  for (const style of STYLES) {
    for (const format of ["text", "latex", "jsonl"]) {
      const peaks = {};
      const cpuTime = (passes) => () => {
        const flags = ["--style", style, "--format", format, `--set=n=${passes}`, `--max-steps=${4 * passes}`];
        const options = { env: ENV, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] };
        const { status, stderr } = spawnSync(
          process.execPath,
          ["-r", report, IMPDB, "derive", program, ...flags],
          options,
        );
        if (status !== 0) throw new Error(stderr);
        const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
        peaks[passes] = `${Math.round(maxRSS / 1024)} MB`;
        return (userCPUTime + systemCPUTime) / 1000;
      };
      const { small, large } = await race({ small: cpuTime(PASSES), large: cpuTime(10 * PASSES) }, 1);
      rows.push([
        style,
        format,
        ms(small),
        ms(large),
        within(large / small, 12, times),
        Object.values(peaks).join(", "),
      ]);
    }
  }
  table(
    "Derivations, in CPU time",
    ["Style", "Format", "30,000 steps", "300,000 steps", "Ratio (12×)", "Peak memory"],
    rows,
  );
}
