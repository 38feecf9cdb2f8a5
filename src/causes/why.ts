// The short answer to "why this value?": the last write of each thing that an expression reads.

import { MAX_READS } from "../reduction/dryRun.ts";
import { stepText } from "../reduction/quote.ts";
import type { Read } from "../reduction/reads.ts";
import { type Change, describeChange, writeTo } from "../runtime/change.ts";
import { spell } from "../runtime/format.ts";
import type { Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { grouped, listed, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { isGiven } from "./causes.ts";
import { dependenciesOf } from "./dependencies.ts";

export interface Explanation {
  readonly lines: readonly string[];
  /** The stop at which the latest write is about to happen. For an edit, the stop at which it was made. */
  readonly stop: number | undefined;
}

export interface ValueQuestion {
  readonly text: string;
  readonly value: Value;
  readonly reads: readonly Read[];
  /** It is one variable, cell, member or length. */
  readonly single: boolean;
}

export function* why(timeline: Timeline, { text, value, reads, single }: ValueQuestion): Task<Explanation> {
  const past = new Past(timeline);
  const values = reads.filter(({ role }) => role === "value");
  if (single && values[0]) return yield* whyRead(past, values[0]);
  const heading = `${text} = ${spell(value, timeline.code.program.dialect)}`;
  if (values.length === 0) return { lines: [`${heading}, and it reads nothing from the memory`], stop: undefined };
  const answers: Explanation[] = [];
  for (const read of values.slice(0, MAX_READS)) answers.push(yield* whyRead(past, read));
  const stops = answers.flatMap(({ stop }) => stop ?? []);
  const lines = answers.flatMap((each) => each.lines.map((line, at) => `${at === 0 ? "  " : "    "}${line}`));
  return {
    lines: [heading, ...lines, ...(values.length > MAX_READS ? ["  … and more"] : [])],
    stop: stops.length > 0 ? Math.max(...stops) : undefined,
  };
}

function* whyRead(past: Past, read: Read): Task<Explanation> {
  const { program } = past.timeline.code;
  const { dialect, source } = program;
  const write = yield* past.lastWrite(read, past.now);
  if (!write) {
    const given = `${read.text} = ${spell(read.value, dialect)} was given at step 0`;
    return { lines: [isGiven(past.timeline, read) ? given : `nothing has written ${read.text} yet`], stop: undefined };
  }
  return yield* past.visit(write, (pending) => {
    const { reads } = dependenciesOf(pending, write.part, read);
    const shown = reads.slice(0, MAX_READS).map(({ text, value }) => `${text} = ${spell(value, dialect)}`);
    const readLines =
      shown.length > 0 ? [`it read ${listed(reads.length > MAX_READS ? [...shown, "more"] : shown, "and")}`] : [];
    const { span } = pending.node;
    return (change, edit) => {
      const where = edit === undefined ? `line ${lineOf(source, span)}` : "your edit";
      const command = oneLine(edit ?? stepText(program, pending.node), 80);
      return {
        lines: [`${effect(read, change, dialect)} at step ${grouped(write.step)}, ${where}: ${command}`, ...readLines],
        stop: edit === undefined ? write.step - 1 : write.step,
      };
    };
  });
}

/** A member's place in its listing changes as others come and go, so the read is named first, as it is now. */
function effect(read: Read, change: Change, dialect: Dialect): string {
  const { name, index, text, part } = read;
  const isCell = text === `${name}[${index}]` && part === index;
  const whole = change.kind === "variable" && typeof change.after === "object" ? change.after : undefined;
  const ofArray = change.kind === "cell" ? change.index === index : whole?.type === "array";
  if (part === "whole") return describeChange(change, dialect);
  const ofCell = isCell && ofArray ? writeTo({ name, index }, change) : undefined;
  if (ofCell) return describeChange(ofCell, dialect);
  const link = part === "length" ? "; the length last changed with" : ", since";
  return `${text} = ${spell(read.value, dialect)}${link} ${describeChange(change, dialect)}`;
}
