// The state of the debugging screen, and the running of moves behind it.

import { surprises } from "../../src/analysis/surprises.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import type { Move } from "../../src/debugger/moves.ts";
import type { CauseRow } from "../../src/explain/causeTree.ts";
import { drive, type Pause, type Task } from "../../src/runtime/task.ts";
import { summarize } from "../../src/source/render.ts";
import { lineOf } from "../../src/source/source.ts";
import type { Program } from "../../src/syntax/program.ts";
import { inAscii } from "../ascii.ts";
import type { Answer } from "./answer.ts";
import { CodeCursor } from "./codeCursor.ts";
import {
  CODE_HINTS,
  ENDED_HINTS,
  type Hints,
  MEMORY_HINTS,
  PAGER_HINTS,
  PLAYING_HINTS,
  RUNNING_HINTS,
} from "./hints.ts";
import { MemoryCursor } from "./memoryCursor.ts";
import { OutputCursor } from "./outputCursor.ts";
import type { Pager } from "./pager.ts";
import type { Prompt } from "./prompt.ts";
import { Transcript } from "./transcript.ts";

export interface Surroundings {
  /** Throws a `Refusal` or a `Failure`. */
  readonly load: (path: string) => Program;
  readonly ascii: boolean;
  readonly quit: () => void;
}

/** Steps a second. */
const SPEEDS = [1, 2, 4, 8, 15, 30, 90, 300, 1500, 15_000];
const MAX_FRAMES_A_SECOND = 15;
/** How often a long run shows where it has got to. */
const PROGRESS_MS = 200;

export class Workbench {
  session: Debugger;
  code: CodeCursor;
  memory: MemoryCursor;
  readonly output = new OutputCursor();
  focus: "code" | "memory" | "output" = "code";
  readonly transcript = new Transcript();
  readonly consoleHistory: string[] = [];
  prompt: Prompt | undefined;
  overlay: Pager | undefined;
  /** A word on the last key, in the place of the hints. */
  notice: string | undefined;
  /** What the user has typed or tried to load. A message may quote it. */
  readonly quotable: string[] = [];
  playing = false;
  /** Set while a task runs. */
  running: Pause | undefined;
  /** Counts the changes that the screen has been told of. */
  version = 0;
  #onChange: (() => void) | undefined;
  #speed = 2;

  constructor(
    program: Program,
    readonly around: Surroundings,
  ) {
    this.session = new Debugger(program, { print: (message) => this.transcript.say([message], "plain", true) });
    this.code = new CodeCursor(this.session);
    this.memory = new MemoryCursor(this.session);
  }

  /** The cursor of the pane that has the focus. */
  get cursor(): CodeCursor | MemoryCursor | OutputCursor {
    return this[this.focus];
  }

  get hints(): Hints {
    if (this.playing) return PLAYING_HINTS;
    if (this.running) return RUNNING_HINTS;
    if (this.overlay) return PAGER_HINTS;
    if (this.focus === "memory") return MEMORY_HINTS;
    return !this.session.error && this.session.current ? CODE_HINTS : ENDED_HINTS;
  }

  /** A sentence of the engine's, with the marks that this terminal can show. Draw every such sentence through it. */
  readonly worded = (text: string): string => {
    if (!this.around.ascii) return text;
    const { source } = this.session.program;
    return inAscii(text, [source.text, source.name, ...this.quotable]);
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#onChange = listener;
    return () => (this.#onChange = undefined);
  };

  changed(): void {
    this.version++;
    this.#onChange?.();
  }

  get speed(): number {
    return SPEEDS[this.#speed] ?? 1;
  }

  changeSpeed(by: number): void {
    this.#speed = Math.max(0, Math.min(SPEEDS.length - 1, this.#speed + by));
  }

  /** The wait between two frames of play. */
  get beat(): number {
    return 1000 / Math.min(this.speed, MAX_FRAMES_A_SECOND);
  }

  async playOn(): Promise<void> {
    await this.move({ kind: "play", steps: Math.ceil(this.speed / MAX_FRAMES_A_SECOND) });
    if (this.session.stop.reason !== "step") this.playing = false;
  }

  async perform<T>(task: Task<T>): Promise<T> {
    let due = Date.now() + PROGRESS_MS;
    this.running = { requested: false };
    try {
      return await drive(task, this.running, () => {
        if (Date.now() >= due) {
          this.#follow();
          this.changed();
          due = Date.now() + PROGRESS_MS;
        }
        return new Promise(setImmediate);
      });
    } finally {
      this.running = undefined;
    }
  }

  async move(move: Move): Promise<void> {
    const { hits } = await this.perform(this.session.move(move));
    this.transcript.say(
      hits.flatMap(({ trouble }) => trouble ?? []),
      "error",
    );
    this.#follow();
  }

  #follow(): void {
    this.code.follow();
    this.memory.follow();
  }

  /** Starts again on the file as it is now. If that cannot be read, nothing changes. */
  reload(): void {
    this.session = this.session.reloaded(this.around.load(this.session.program.source.name));
    this.code = new CodeCursor(this.session);
    this.memory = new MemoryCursor(this.session, this.memory.bars);
  }
}
