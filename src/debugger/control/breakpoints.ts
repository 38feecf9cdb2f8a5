// The breakpoints that are set: on commands, and on data.

import { type Place, placeName } from "../../runtime/change.ts";
import type { Code } from "../../runtime/code.ts";
import type { HitCount } from "../../runtime/fast/traps.ts";
import { callText } from "../../runtime/format.ts";
import type { Address, Frame } from "../../runtime/memory.ts";
import { complaintOf, Refusal } from "../../source/diagnostic.ts";
import { lineOf, positionAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import { localsAt } from "../../syntax/scopes/visible.ts";
import { variablesIn } from "../../syntax/walk.ts";
import { compare } from "../../values/integer.ts";
import { type Locals, readCondition, readExpression, type UserExpression } from "../expression.ts";
import { followLine } from "./lines.ts";
import { readTemplate, type Template } from "./logMessage.ts";
import { type Site, siteAt, spanOf } from "./sites.ts";

export interface LineRequest {
  readonly line: number;
  readonly column?: number | undefined;
  readonly condition?: string | undefined;
  readonly hitCondition?: string | undefined;
  readonly logMessage?: string | undefined;
}

interface DataRequest {
  readonly place: Place;
  /** With no address, the place is in the program's own variable of that name. */
  readonly address?: Address | undefined;
  readonly condition?: string | undefined;
}

/** Where a watch that names a local was set. It sees only that call, or without a frame the program's blocks. */
interface Home {
  readonly frame: Frame | undefined;
  readonly locals: Locals;
}

export interface CommandBreakpoint extends Site {
  readonly kind: "command";
  readonly id: number;
  readonly request: LineRequest;
  /** The locals that its condition and its message can name. */
  readonly locals: Locals;
  readonly condition: UserExpression<boolean> | undefined;
  readonly hits: HitCount | undefined;
  /** With a message, the breakpoint prints it and does not stop. */
  readonly log: Template | undefined;
}

export interface DataBreakpoint {
  readonly kind: "data";
  readonly id: number;
  readonly request: DataRequest;
  readonly address: Address;
  readonly home: Home | undefined;
  readonly condition: UserExpression<boolean> | undefined;
}

/** A watch on any other expression than a variable or a cell. */
interface ValueBreakpoint {
  readonly kind: "value";
  readonly id: number;
  readonly expression: UserExpression;
  readonly home: Home | undefined;
  readonly condition: UserExpression<boolean> | undefined;
}

export type Watch = DataBreakpoint | ValueBreakpoint;
export type Breakpoint = CommandBreakpoint | Watch;

/** The text that sets the same watch again, as in `a[3]` or `top s`. */
export function watchedSource(watch: Watch): string {
  return watch.kind === "data" ? placeName(watch.request.place) : watch.expression.text;
}

export function watchedNames(watch: Watch): string[] {
  return (watch.kind === "data" ? [watch.request.place] : variablesIn([watch.expression.node])).map(({ name }) => name);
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
    const site = siteAt(this.code, request.line, request.column);
    const locals = localsAt(this.code.program, site.instruction.span.start);
    const parts = {
      condition: this.#condition(condition, locals),
      hits: hitCondition?.trim() ? readHitCount(hitCondition) : undefined,
      log: logMessage ? readTemplate(this.code, logMessage, locals) : undefined,
    };
    if (parts.hits && site.header && site.instruction.loop) {
      throw new Refusal("the calls of a procedure that starts with a loop are not counted; give a condition instead");
    }
    return this.#keep({ kind: "command", id: id ?? this.nextId(), request, ...site, locals, ...parts });
  }

  watch(request: DataRequest, id?: number, home?: Home): DataBreakpoint {
    const condition = this.#condition(request.condition, home?.locals);
    const address = request.address ?? this.code.slots.of(request.place.name);
    return this.#keep({ kind: "data", id: id ?? this.nextId(), request, address, home, condition });
  }

  watchValue(expression: UserExpression, when?: string, id?: number, home?: Home): ValueBreakpoint {
    const condition = this.#condition(when, home?.locals);
    return this.#keep({ kind: "value", id: id ?? this.nextId(), expression, home, condition });
  }

  #condition(text: string | undefined, locals: Locals | undefined): UserExpression<boolean> | undefined {
    return text?.trim() ? readCondition(this.code, text, locals) : undefined;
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
    return lineOf(this.code.program.source, spanOf(siteAt(this.code, line)));
  }

  /**
   * Takes over the breakpoints of an earlier version of the program. Each follows its line's text if that moved.
   * A watch on a local belongs to the old run, and ends with it.
   */
  inherit(old: Breakpoints): void {
    const [before, now] = [old.code.program.source, this.code.program.source];
    for (const breakpoint of old.all) {
      if (breakpoint.kind !== "command" && breakpoint.home) continue;
      try {
        if (breakpoint.kind === "data") this.watch({ ...breakpoint.request, address: undefined }, breakpoint.id);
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

  lineOf(breakpoint: CommandBreakpoint): number {
    return lineOf(this.code.program.source, spanOf(breakpoint));
  }

  /** As in `breakpoint 2 at line 7 if i == 3`. */
  describe(breakpoint: Breakpoint): string {
    const condition = breakpoint.condition ? ` if ${breakpoint.condition.text}` : "";
    if (breakpoint.kind !== "command") {
      const frame = breakpoint.home?.frame;
      const call = frame ? ` in ${callText(frame, this.code.program.dialect)}` : "";
      return `watch ${breakpoint.id} on ${watchedText(breakpoint)}${call}${condition}`;
    }
    const { column, hitCondition, logMessage } = breakpoint.request;
    const start = positionAt(this.code.program.source, spanOf(breakpoint).start);
    const place = `line ${start.line}${column ? `:${start.column}` : ""}`;
    const hits = breakpoint.hits ? ` hit ${hitCondition?.trim()}` : "";
    const described = `${breakpoint.id} at ${place}${hits}${condition}`;
    return logMessage ? `log ${described}: ${logMessage}` : `breakpoint ${described}`;
  }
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
