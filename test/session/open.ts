// A session with no screen: keys go in by name, and prompts are answered by the test.

import { actionForKey, runAction } from "../../src/session/actions.ts";
import { Session } from "../../src/session/session.ts";
import { programOf } from "../support/engine.ts";

export async function open(text, { dialect = "imp", setup = {} } = {}) {
  const prompts = [];
  const session = new Session({ nextTurn: () => new Promise(setImmediate), prompt: (each) => prompts.push(each) });
  await session.open(programOf(text, dialect), setup);
  return {
    session,
    prompts,
    /** Presses a key, and answers its prompt with `typed`. */
    async press(key, typed) {
      const asked = prompts.length;
      await runAction(session, actionForKey("terminal", key), {});
      if (typed !== undefined) await prompts[asked]?.answer(typed);
    },
    retype: (text) => session.change(text === undefined ? undefined : programOf(text, dialect)),
    give: (given) => session.change(session.debug?.program, { given }),
    said: () => session.transcript.lines.map(({ text }) => text),
    step: () => session.live.state.steps,
  };
}
