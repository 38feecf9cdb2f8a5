// The actions that need a line of text: what each asks for, what it suggests, and what it does with the answer.

import { completions } from "../console/console.ts";
import type { Completions } from "../console/table.ts";
import { type Watch, watchedNames, watchedSource } from "../debugger/control/breakpoints.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { readExpression, valueNamed } from "../debugger/expression.ts";
import { hasCausesHere } from "../debugger/views/status.ts";
import { contractOf } from "../inputs/contract.ts";
import { readInputs } from "../inputs/given.ts";
import { parseSettings } from "../inputs/settings.ts";
import { placeName } from "../runtime/change.ts";
import { bindings, lookUp } from "../runtime/memory.ts";
import { variablesIn } from "../syntax/walk.ts";
import type { TextRequest } from "./host.ts";
import type { Session } from "./session.ts";

function prompt(session: Session, request: TextRequest): void {
  session.player.stop();
  session.host.prompt(request);
}

/** What is selected in the memory, or else a value that the program is busy with. */
function suggestion({ host, live }: Session): string | undefined {
  const { chosen, stack } = live;
  // The names in the current command mean nothing in an outer frame.
  if (chosen.callee) return host.picked?.() ?? stack.localsOf(chosen).find(({ isHidden }) => !isHidden)?.name;
  const read = live.preview.reads.find(({ name, part }) => name !== "" && part !== "length");
  return host.picked?.() ?? (read && placeName(read)) ?? resultName(live);
}

/** At the end that is what the program is meant to work out: what it promises, or else a variable that no test reads. */
function resultName({ code, current, lastChange, memory, program }: Debugger): string | undefined {
  const latestFirst = bindings(memory)
    .map(({ name }) => name)
    .reverse();
  if (current) return lastChange?.name ?? latestFirst[0];
  const { outputs, ensures } = contractOf(program);
  const promised = [...outputs, ...variablesIn(ensures)].map(({ name }) => name);
  const tests = code.instructions.map(({ node }) => node).filter(({ kind }) => kind === "test");
  const tested = new Set(variablesIn(tests).map(({ name }) => name));
  const untested = [lastChange?.name ?? [], latestFirst].flat().find((name) => !tested.has(name));
  return promised.find((name) => lookUp(memory, name) !== undefined) ?? untested ?? lastChange?.name ?? latestFirst[0];
}

/** The same, for following through the run. A member has no name that lasts, since others come and go. */
function lastingSuggestion(session: Session): string | undefined {
  const { chosen, code } = session.live;
  const text = suggestion(session);
  const node = text === undefined ? undefined : readExpression(code, text).node;
  if (node?.kind !== "cell") return text;
  const held = valueNamed(chosen, node.array.name);
  return typeof held === "object" && held.type !== "array" ? node.array.name : text;
}

export function askWhy(session: Session): void {
  const answer = (text: string): Promise<void> => session.ask("causes", text);
  const { host, live } = session;
  const isFailure = live.problem !== undefined && hasCausesHere(live) && host.picked?.() === undefined;
  if (isFailure) prompt(session, { kind: "causes", label: "why (Enter for the failure)", allowsEmpty: true, answer });
  else prompt(session, { kind: "causes", label: "why", fallback: suggestion(session), answer });
}

/** Of what is selected in the memory, or of what the current command reads. With neither, it has to ask. */
export async function showCauses(session: Session): Promise<void> {
  const { live, host } = session;
  const subject = host.picked?.() ?? (hasCausesHere(live) ? "" : undefined);
  return subject === undefined ? askWhy(session) : session.ask("causes", subject);
}

export function askPlot(session: Session): void {
  const answer = (text: string): Promise<void> => session.ask("plot", text);
  prompt(session, { kind: "plot", label: "plot", fallback: lastingSuggestion(session), answer });
}

export function askStep(session: Session): void {
  prompt(session, { kind: "step", label: "go to step", answer: (step) => session.perform(`:goto ${step}`) });
}

/** The same text is another watch in another call, or where a local hides one of the program's variables. */
function watchOn({ breakpoints, chosen }: Debugger, text: string): Watch | undefined {
  return breakpoints.watches.find((watch) => {
    if (watchedSource(watch) !== text) return false;
    if (watch.home) return watch.home.frame?.calledAt === chosen.frame?.calledAt;
    return !watchedNames(watch).some((name) => chosen.locals.has(name));
  });
}

/** Watches an expression, or stops watching it. */
export async function toggleWatch(session: Session, text: string): Promise<void> {
  const old = session.debug && watchOn(session.debug, text.trim());
  if (!old) return session.perform(`:watch ${text}`);
  session.removeBreakpoint(old.id);
  session.tell(`removed the watch on ${text.trim()}`);
}

export function askWatch(session: Session): void {
  const answer = (text: string): Promise<void> => toggleWatch(session, text);
  prompt(session, { kind: "watch", label: "stop on a change of", fallback: lastingSuggestion(session), answer });
}

/** Keeps an expression on show, or takes it off. */
export function toggleDisplay(session: Session, text: string): void {
  session.attempt(() => session.live.undisplay(text) || session.live.display(text));
}

export function askDisplay(session: Session): void {
  prompt(session, { kind: "display", label: "display", answer: async (text) => toggleDisplay(session, text) });
}

export function askCondition(session: Session): void {
  const { cursorLine: line, live } = session;
  const [old] = live.breakpoints.onLine(line);
  prompt(session, {
    kind: "condition",
    label: `break at line ${line} if`,
    initial: old?.request.condition,
    allowsEmpty: true,
    answer: async (condition) =>
      session.attempt(() => session.setBreakpoint({ ...old?.request, line, condition: condition || undefined })),
  });
}

/** Other inputs make another run, so the values that were read are asked for again too. */
export function askGiven(session: Session): void {
  const { program } = session.live;
  const initial = Object.entries(session.setup.given).map(([name, value]) => `${name}=${value}`);
  async function answer(text: string): Promise<void> {
    try {
      const given = parseSettings(text);
      readInputs(program, { set: given });
      await session.change(program, { given, read: [] });
    } catch (thrown) {
      session.complain(thrown);
    }
  }
  prompt(session, {
    kind: "given",
    label: "inputs, as in n=5:",
    initial: initial.join(", "),
    allowsEmpty: true,
    answer,
  });
}

export function askConsole(session: Session): void {
  prompt(session, { kind: "console", label: ":", answer: (line) => session.submit(line) });
}

/** What may complete the end of a line in a prompt. At the console, a first word may also be a command. */
export function completionsIn({ live }: Session, kind: TextRequest["kind"], line: string): Completions {
  const plain = completions(live, line);
  if (kind !== "console" || plain.start > 0) return plain;
  return { start: 0, candidates: [...completions(live, `:${line}`).candidates, ...plain.candidates] };
}
