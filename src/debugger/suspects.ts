// The lines that are suspected of the latest failure. They belong to one text, and the search for them moves no run.

import type { FailingRun } from "../counterexamples/result.ts";
import { Tester } from "../counterexamples/test.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { type DifferenceRow, differenceOf } from "../suspects/difference.ts";
import type { Suspect, Suspects } from "../suspects/result.ts";
import { findSuspects } from "../suspects/search.ts";
import { wordSuspect, wordSuspects } from "../suspects/words.ts";
import type { Program } from "../syntax/program.ts";

/** A line to mark in the code. Nothing in it gives the change away. */
export interface SuspectView {
  readonly line: number;
  /** From 1, for the likeliest. */
  readonly rank: number;
  readonly text: string;
  /** Whether one change there leaves no failure to be found. */
  readonly passes: boolean;
  /** Whether it is the one that the user went to last. */
  readonly isChosen: boolean;
}

export class Suspicion {
  #failure: FailingRun | undefined;
  #search: Task<Suspects> | undefined;
  #suspects: Suspects | undefined;
  #chosen: Suspect | undefined;

  constructor(
    private readonly program: Program,
    /** False in an exercise whose changes are for the student to find. */
    readonly showsChanges: boolean,
  ) {}

  /** Forgets the suspects, since a search for a failing input has ended with this failure, or with none. */
  startOver(failure: FailingRun | undefined): void {
    [this.#failure, this.#search, this.#suspects, this.#chosen] = [failure, undefined, undefined, undefined];
  }

  /** Whether `search` has work to do. */
  get isDue(): boolean {
    return this.#failure !== undefined && (!this.#suspects || this.#suspects.end === "paused");
  }

  get isSearching(): boolean {
    return this.#search !== undefined;
  }

  /** Joins the search, if one is going on. One that was paused starts again. */
  *search(): Task<void> {
    if (!this.#failure) throw new Refusal("there are no suspects until a failing input is found; type :test");
    if (!this.isDue) return;
    this.#search ??= findSuspects(new Tester({ first: this.#failure.inputs }), this.program, this.#failure);
    for (let [search, paused] = [this.#search, false]; search === this.#search; ) {
      const { done, value } = search.next(paused);
      if (done) [this.#search, this.#suspects, this.#chosen] = [undefined, value, undefined];
      else paused = (yield) === true;
    }
  }

  /** Up to three, the likeliest first. */
  get marks(): SuspectView[] {
    return (this.#suspects?.found ?? []).map((each, at) => ({
      line: each.line,
      rank: at + 1,
      text: wordSuspect(each),
      passes: each.passes,
      isChosen: each === this.#chosen,
    }));
  }

  /** What the search has found, or why it has found nothing. */
  get sentences(): string[] {
    return this.#suspects ? wordSuspects(this.#suspects) : [];
  }

  /** Chooses the suspect on a line, or else the next one in turn. */
  choose(line?: number): SuspectView {
    const found = this.#found(line);
    this.#chosen = found[(found.indexOf(this.#chosen as Suspect) + 1) % found.length];
    return this.marks.find(({ isChosen }) => isChosen) as SuspectView;
  }

  /** The change of the suspect on a line, or else of the chosen one or the first. */
  change(line?: number): { readonly text: string; readonly rows: readonly DifferenceRow[] } {
    if (!this.showsChanges) throw new Refusal("in this exercise the change is for you to find");
    const found = this.#found(line);
    const suspect = found.find((each) => each === this.#chosen) ?? (found[0] as Suspect);
    return { text: wordSuspect(suspect), rows: differenceOf(this.program.source, suspect.patch) };
  }

  #found(line: number | undefined): readonly Suspect[] {
    const all = this.#suspects?.found ?? [];
    if (all.length === 0) throw new Refusal(this.sentences.join("\n") || "no line is suspected");
    const found = line === undefined ? all : all.filter((each) => each.line === line);
    if (found.length === 0) throw new Refusal(`line ${line} is not a suspect`);
    return found;
  }
}
