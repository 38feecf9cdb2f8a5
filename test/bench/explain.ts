// What decisions add to the time of a question, and how well causes lead to a faulty line.

import { readFileSync } from "node:fs";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { complete } from "../../src/runtime/task.ts";
import { Past } from "../../src/timeline/past.ts";
import { failureOf, rankOf, screenOf } from "../causes/landing.ts";
import { faultySubmissions } from "../counterexamples/exercises.ts";
import { mutants, submissionMutants } from "../counterexamples/mutants.ts";
import { programOf } from "../support/engine.ts";
import { race, table, timed, times, within } from "./measure.ts";
import { here, WORKLOADS } from "./workloads.ts";

const { latestRuns } = Past.prototype;

/** A run and a question, without the start of a process, which would hide some of the cost. */
function asking(name, question, search) {
  return () =>
    timed(() => {
      Past.prototype.latestRuns = search;
      const session = new Debugger(programOf(readFileSync(here(`${name}.limp`), "utf8")));
      complete(session.timeline.advance(session.timeline.cursor, Number.MAX_SAFE_INTEGER));
      const { rows } = complete(askCauses(session, question));
      Past.prototype.latestRuns = latestRuns;
      if (rows.length === 0) throw new Error(`${question} has no causes in ${name}`);
    });
}

function* findsNothing() {
  yield;
  return [];
}

export async function decisions() {
  const rows = [];
  for (const [name, { busy, probe }] of Object.entries(WORKLOADS)) {
    const ratios = [];
    for (const question of ["result", name === "collatz" ? busy : probe]) {
      const { whole, bare } = await race({
        whole: asking(name, question, latestRuns),
        bare: asking(name, question, findsNothing),
      });
      ratios.push(`\`${question}\` ${within(whole / bare, 1.25, times)}`);
    }
    rows.push([name, ...ratios]);
  }
  table(
    "`why` with decisions, against `why` without",
    ["Workload", "The result (1.25×)", "Another value (1.25×)"],
    rows,
  );
}

export function landing() {
  const ranked = (cases) =>
    cases.flatMap((each) => {
      const failure = failureOf(each);
      return failure ? { ...each, rank: rankOf(screenOf(each, failure), each.lines ?? [each.line]) } : [];
    });
  const caught = ranked(mutants());
  const kinds = [...new Set(caught.map(({ kind }) => kind))].sort();
  const row = (name, cases) => {
    const upTo = (most) => cases.filter(({ rank }) => rank <= most).length;
    const share = Math.round((100 * upTo(3)) / cases.length);
    return [name, cases.length, upTo(1), `${upTo(3)}, ${share}%${share < 75 ? " **miss**" : ""}`, upTo(5), upTo(99)];
  };
  table(
    "The faulty line, in the first 24 rows of a failure and its causes",
    ["Faults", "Caught", "Named first", "Among the first three (75%)", "Among the first five", "Named at all"],
    [
      row("faulty submissions", ranked(faultySubmissions())),
      row("mutants of right submissions", ranked(submissionMutants())),
      row("mutants of the examples", caught),
      ...kinds.map((kind) =>
        row(
          `of those, ${kind}`,
          caught.filter((each) => each.kind === kind),
        ),
      ),
    ],
  );
}
