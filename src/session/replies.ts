// Gives a line to the console, and does what its reply asks of a session.

import { isQuestion, meansCommand, submit } from "../console/console.ts";
import type { Reply } from "../console/reply.ts";
import type { Move } from "../debugger/control/moves.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { Task } from "../runtime/task.ts";
import { complaintOf } from "../source/diagnostic.ts";
import { type Answer, answerIn } from "./answers/answer.ts";
import type { SessionHost } from "./host.ts";
import type { Transcript } from "./transcript.ts";

export interface ReplyListener {
  readonly host: SessionHost;
  readonly transcript: Transcript;
  readonly travel: (move: Move) => Task<void>;
  readonly frameChosen: () => void;
  readonly setAnswer: (answer: Answer | undefined) => void;
  readonly pointAt: (line: number) => void;
  /** A search for a failing input has ended, and the suspects are to follow. */
  readonly findSuspects: () => void;
  /** An edit has changed the run, or a search has started another. Gives what there is to add to the reply about that. */
  readonly runChanged: () => readonly string[];
}

/** For a line that the user typed: it goes into the transcript, with its reply or its refusal. */
export function* converse(listener: ReplyListener, debug: Debugger, typed: string): Task<void> {
  const { host, transcript } = listener;
  transcript.typed(typed);
  try {
    yield* carryOut(listener, debug, meansCommand(debug, typed) ? `:${typed}` : typed, (lines) =>
      transcript.say(lines),
    );
  } catch (thrown) {
    transcript.say([complaintOf(thrown, host.controls)], "error");
  }
}

export function* carryOut(
  listener: ReplyListener,
  debug: Debugger,
  line: string,
  say: (lines: readonly string[]) => void,
): Task<void> {
  const { host, setAnswer, travel } = listener;
  if (isQuestion(line)) setAnswer(undefined);
  const reply = yield* replyTo(listener, debug, line);
  const { note, move, quit, searched } = reply;
  const lines = [reply.lines ?? [], (searched && host.searchNote?.()) || []].flat();
  if (move) yield* travel(move);
  if (reply.chose) listener.frameChosen();
  if (reply.line) listener.pointAt(reply.line);
  const answer = answerIn(reply, debug);
  if (!answer || move) say(note ? [...lines, note] : lines);
  if (answer) {
    setAnswer(answer);
    host.answered?.(answer);
  }
  if (searched) listener.findSuspects();
  if (quit && host.quit) host.quit();
  else if (quit) say(["there is nothing to quit here"]);
}

function* replyTo({ runChanged }: ReplyListener, debug: Debugger, line: string): Task<Reply> {
  const { timeline } = debug;
  const { revision } = timeline;
  let reply: Reply;
  let news: readonly string[] = [];
  try {
    reply = yield* submit(debug, line);
  } finally {
    if (debug.timeline !== timeline || timeline.revision !== revision) news = runChanged();
  }
  return { ...reply, lines: [...(reply.lines ?? []), ...news] };
}
