// The breakpoints that are set: on commands, and on data.

import { type Place, placeName } from "../../runtime/change.ts";
import { type Code, type Instruction, instructionMeant } from "../../runtime/code.ts";
import type { HitCount } from "../../runtime/fast/traps.ts";
import { complaintOf, Refusal } from "../../source/diagnostic.ts";
import { lineOf, lineSpan, partitionPoint, positionAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import { compare } from "../../values/integer.ts";
import { readCondition, readExpression, type UserExpression } from "../expression.ts";
import { followLine } from "./lines.ts";
import { readTemplate, type Template } from "./logMessage.ts";

export interface LineRequest {
  readonly line: number;
  readonly column?: number | undefined;
  readonly condition?: string | undefined;
  readonly hitCondition?: string | undefined;
  readonly logMessage?: string | undefined;
}

export interface DataRequest {
  readonly place: Place;
  readonly condition?: string | undefined;
}

export interface CommandBreakpoint {
  readonly kind: "command";
  readonly id: number;
  readonly request: LineRequest;
  readonly instruction: Instruction;
  readonly condition: UserExpression<boolean> | undefined;
  readonly hits: HitCount | undefined;
  /** With a message, the breakpoint prints it and does not stop. */
  readonly log: Template | undefined;
}

export interface DataBreakpoint {
  readonly kind: "data";
  readonly id: number;
  readonly request: DataRequest;
  readonly condition: UserExpression<boolean> | undefined;
}

/** A watch on any other expression than a variable or a cell. */
export interface ValueBreakpoint {
  readonly kind: "value";
  readonly id: number;
  readonly expression: UserExpression;
  readonly condition: UserExpression<boolean> | undefined;
}

export type Watch = DataBreakpoint | ValueBreakpoint;
export type Breakpoint = CommandBreakpoint | Watch;

/** The text that sets the same watch again, as in `a[3]` or `top s`. */
export function watchedSource(watch: Watch): string {
  return watch.kind === "data" ? placeName(watch.request.place) : watch.expression.text;
}

/** What a watch is on, shortened to show. */
export function watchedText(watch: Watch): string {
  return oneLine(watchedSource(watch), 80);
}

export function counter(): () => number {
  let last = 0;
  return () => ++last;
}

export class Breakpoints {
  readonly #byId = new Map<number, Breakpoint>();
  /** Goes up with every change, so that a run in progress can notice. */
  version = 0;

  constructor(
    private readonly code: Code,
    readonly nextId: () => number = counter(),
  ) {}

  get all(): Breakpoint[] {
    return [...this.#byId.values()];
  }

  get onCommands(): CommandBreakpoint[] {
    return this.all.filter((breakpoint) => breakpoint.kind === "command");
  }

  get onData(): DataBreakpoint[] {
    return this.all.filter((breakpoint) => breakpoint.kind === "data");
  }

  get watches(): Watch[] {
    return this.all.filter((breakpoint) => breakpoint.kind !== "command");
  }

  /** Throws a `Refusal` or a `Failure` if there is no command to sit on, or a part does not parse. */
  add(request: LineRequest, id?: number): CommandBreakpoint {
    const { condition, hitCondition, logMessage } = request;
    const parts = {
      instruction: commandAt(this.code, request.line, request.column),
      condition: this.#condition(condition),
      hits: hitCondition?.trim() ? readHitCount(hitCondition) : undefined,
      log: logMessage ? readTemplate(this.code, logMessage) : undefined,
    };
    return this.#keep({ kind: "command", id: id ?? this.nextId(), request, ...parts });
  }

  watch(request: DataRequest, id?: number): DataBreakpoint {
    const condition = this.#condition(request.condition);
    return this.#keep({ kind: "data", id: id ?? this.nextId(), request, condition });
  }

  watchValue(expression: UserExpression, when?: string, id?: number): ValueBreakpoint {
    const condition = this.#condition(when);
    return this.#keep({ kind: "value", id: id ?? this.nextId(), expression, condition });
  }

  #condition(text: string | undefined): UserExpression<boolean> | undefined {
    return text?.trim() ? readCondition(this.code, text) : undefined;
  }

  #keep<T extends Breakpoint>(breakpoint: T): T {
    this.version++;
    this.#byId.set(breakpoint.id, breakpoint);
    return breakpoint;
  }

  remove(id: number): boolean {
    this.version++;
    return this.#byId.delete(id);
  }

  /** The breakpoints on the line where one for `line` would sit. */
  onLine(line: number): CommandBreakpoint[] {
    const meant = this.#lineMeant(line);
    return this.onCommands.filter((each) => this.lineOf(each) === meant);
  }

  /** Removes the breakpoints of a line, or sets one if there is none. */
  toggle(line: number): void {
    const there = this.onLine(line);
    if (there.length === 0) this.add({ line: this.#lineMeant(line) });
    for (const { id } of there) this.remove(id);
  }

  #lineMeant(line: number): number {
    return lineOf(this.code.program.source, commandAt(this.code, line).span);
  }

  /** Takes over the breakpoints of an earlier version of the program. Each follows its line's text if that moved. */
  inherit(old: Breakpoints): void {
    const [before, now] = [old.code.program.source, this.code.program.source];
    for (const breakpoint of old.all) {
      try {
        if (breakpoint.kind === "data") this.watch(breakpoint.request, breakpoint.id);
        else if (breakpoint.kind === "value") {
          const expression = readExpression(this.code, breakpoint.expression.text);
          this.watchValue(expression, breakpoint.condition?.text, breakpoint.id);
        } else {
          const { request } = breakpoint;
          const line = before === now ? request.line : followLine(before, now, old.lineOf(breakpoint));
          this.add({ ...request, line }, breakpoint.id);
        }
      } catch (thrown) {
        // The new program has no place for it, which the caller can tell from the count.
        complaintOf(thrown);
      }
    }
  }

  lineOf({ instruction }: CommandBreakpoint): number {
    return lineOf(this.code.program.source, instruction.span);
  }

  /** As in `breakpoint 2 at line 7 if i == 3`. */
  describe(breakpoint: Breakpoint): string {
    const condition = breakpoint.condition ? ` if ${breakpoint.condition.text}` : "";
    if (breakpoint.kind !== "command") return `watch ${breakpoint.id} on ${watchedText(breakpoint)}${condition}`;
    const { column, hitCondition, logMessage } = breakpoint.request;
    const start = positionAt(this.code.program.source, breakpoint.instruction.span.start);
    const place = `line ${start.line}${column ? `:${start.column}` : ""}`;
    const hits = breakpoint.hits ? ` hit ${hitCondition?.trim()}` : "";
    const described = `${breakpoint.id} at ${place}${hits}${condition}`;
    return logMessage ? `log ${described}: ${logMessage}` : `breakpoint ${described}`;
  }
}

/** The index of the first command that starts at or after `offset`. */
function indexFrom({ instructions }: Code, offset: number): number {
  return partitionPoint(instructions, ({ span }) => span.start < offset);
}

/** The commands that start on the lines from `first` to `last`. */
export function commandsOn(code: Code, first: number, last: number = first): Instruction[] {
  const { source } = code.program;
  return code.instructions.slice(
    indexFrom(code, lineSpan(source, first).start),
    indexFrom(code, lineSpan(source, last).end),
  );
}

export function firstCommandOn(code: Code, line: number): Instruction | undefined {
  const { start, end } = lineSpan(code.program.source, line);
  const found = code.instructions[indexFrom(code, start)];
  return found && found.span.start < end ? instructionMeant(code, found) : undefined;
}

/** The first command that starts on the line, or the next one below. A column picks a later one on the line. */
export function commandAt(code: Code, line: number, column = 1): Instruction {
  if (!Number.isInteger(line) || line < 1) throw new Refusal("lines count from 1");
  const { start } = lineSpan(code.program.source, line);
  const onLine = commandsOn(code, line);
  const found =
    onLine.find(({ span }) => span.end >= start + column) ?? onLine.at(-1) ?? code.instructions[indexFrom(code, start)];
  if (found) return column > 1 && start + column > found.span.start ? found : instructionMeant(code, found);
  throw new Refusal(`there is no command on line ${line} or below it`);
}

function readHitCount(text: string): HitCount {
  const [, operator = "==", digits] = /^\s*(%|[<>]=?|[=!]=|=)?\s*(\d{1,15})\s*$/.exec(text) ?? [];
  if (digits === undefined || (operator === "%" && Number(digits) === 0)) {
    throw new Refusal(`\`${oneLine(text, 40)}\` is not a hit count; write one like 5, >= 5 or % 3`);
  }
  const hits = { operator: (operator === "=" ? "==" : operator) as HitCount["operator"], count: Number(digits) };
  // If any arrival meets a count such as `> 5`, one of these three does.
  if ([1, hits.count, hits.count + 1].some((arrivals) => arrivals > 0 && isDue(hits, arrivals))) return hits;
  throw new Refusal(`the hit count \`${oneLine(text.trim(), 40)}\` would never stop the run; hits count from 1`);
}

export function isDue(hits: HitCount | undefined, arrivals: number): boolean {
  if (!hits) return true;
  return hits.operator === "%" ? arrivals % hits.count === 0 : compare(hits.operator, arrivals, hits.count);
}
