// Reads a long text on a thread of its own, which the next keystroke can end. The parser itself cannot be interrupted.

import { parentPort, Worker, workerData } from "node:worker_threads";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { Answers, type Text } from "./answers.ts";
import type { LoadSpec } from "./problems.ts";

export type Question = { [Name in keyof Answers]: [Name, ...Parameters<Answers[Name]>] }[keyof Answers];
export type AnswerTo<Asked extends Question> = ReturnType<Answers[Asked[0]]>;

export interface Host {
  readonly loadSpec: LoadSpec;
  /** A script that calls `answerParent` when it is run as a thread. */
  readonly script: string;
}

/** A text of up to this length is read in less time than a thread takes to start. */
const SHORT = 20_000;

/** Answers for one version of one text. It reads nothing until it is asked. */
export class Reader {
  readonly #waiting: { resolve(answer: unknown): void; reject(reason: unknown): void }[] = [];
  #answers: Answers | undefined;
  #thread: Worker | undefined;
  #ending: Error | undefined;

  constructor(
    private readonly text: Text,
    private readonly host: Host,
  ) {}

  async ask<Asked extends Question>(...question: Asked): Promise<AnswerTo<Asked>> {
    if (this.#ending) throw this.#ending;
    const { text, host } = this;
    // A spec may be long too, and its cases are run when it is read.
    if (text.content.length <= SHORT && text.settings.spec === undefined) {
      this.#answers ??= new Answers(text, host.loadSpec);
      return answer(this.#answers, question) as AnswerTo<Asked>;
    }
    this.#thread ??= new Worker(host.script, { workerData: text })
      .on("message", (reply) => this.#waiting.shift()?.resolve(reply))
      .on("error", (error) => this.#end(error));
    this.#thread.postMessage(question);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Fails the open questions in the way that tells an editor to ask again. */
  outdate(): void {
    this.#end(new ResponseError(LSPErrorCodes.ContentModified, "the text has changed"));
  }

  #end(reason: Error): void {
    this.#ending = reason;
    void this.#thread?.terminate();
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }
}

export function answerParent(loadSpec: LoadSpec): void {
  const answers = new Answers(workerData, loadSpec);
  parentPort?.on("message", (question: Question) => parentPort?.postMessage(answer(answers, question)));
}

function answer(answers: Answers, [name, ...rest]: Question): unknown {
  return Reflect.apply(answers[name], answers, rest);
}
