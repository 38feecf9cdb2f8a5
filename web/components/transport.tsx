// The buttons for every move, and the slider over the run.

import type { ReactElement } from "react";
import type { Direction } from "../../src/entry/debugging.ts";
import { grouped } from "../../src/entry/language.ts";
import { type ActionId, keysOf, SPEEDS } from "../../src/entry/session.ts";
import { classes } from "../pictures/box.tsx";
import { IconButton, type IconName } from "../pictures/icon.tsx";
import { Slider } from "../pictures/slider.tsx";
import { FOCUSED } from "../state/focus.ts";
import { act } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { Field } from "./field.tsx";

/** A move and its mirror image, each with its label, and with a word if its button has room for one. */
interface MovePair {
  readonly icon: IconName;
  readonly forward: readonly [action: ActionId, label: string, word?: string];
  readonly backward?: MovePair["forward"];
}

const FAR: readonly MovePair[] = [
  {
    icon: "continue",
    forward: ["continue", "Continue to a breakpoint"],
    backward: ["reverse", "Back to a breakpoint"],
  },
  { icon: "end", forward: ["last", "To the end"], backward: ["first", "To the start"] },
  { icon: "cursor", forward: ["runToCursor", "Run to the cursor"] },
];

/** From the Play button outwards. */
const PLAIN: readonly MovePair[] = [
  { icon: "step", forward: ["step", "Step", "Step"], backward: ["back", "Step back", "Back"] },
  { icon: "finish", forward: ["finish", "Finish this loop"], backward: ["reverseFinish", "Back to before this loop"] },
  ...FAR,
];

const WITH_CALLS: readonly MovePair[] = [
  { icon: "into", forward: ["stepIn", "Step in", "In"], backward: ["backIn", "Step back in", "Back"] },
  { icon: "over", forward: ["step", "Step over", "Over"], backward: ["back", "Step back over"] },
  {
    icon: "out",
    forward: ["finish", "Step out of this loop or call", "Out"],
    backward: ["reverseFinish", "Back to before this loop or call"],
  },
  ...FAR,
];

export function Transport(): ReactElement {
  const page = usePage();
  const { session, picture } = page;
  const { step = 0, extent = { steps: 0, complete: true } } = picture.view?.stop ?? {};
  const [total, disabled] = [Math.max(step, extent.steps), !session.debug];
  const { hasProcedures } = page.program;
  const buttons = (direction: Direction): ReactElement[] =>
    (hasProcedures ? WITH_CALLS : PLAIN).flatMap(({ icon, [direction]: move }) => {
      if (!move) return [];
      const [action, label, word] = move;
      return (
        <IconButton
          key={action}
          {...{ icon, label, disabled }}
          className={classes(`to-${icon}`, word && "stepper")}
          shortcut={keysOf(action)[0]}
          mirrored={direction === "backward"}
          onClick={() => act(page, action)}
        >
          {word && <span>{word}</span>}
        </IconButton>
      );
    });
  return (
    <section className="transport" aria-label="Moves">
      <div className="moves">
        {buttons("backward").reverse()}
        <IconButton
          icon={session.isRunning ? "pause" : "play"}
          label={session.isRunning ? "Pause" : "Play"}
          shortcut="Space"
          className="play"
          disabled={disabled}
          onClick={() => session.togglePlay()}
        />
        {buttons("forward")}
      </div>
      <Slider
        step={session.heading ?? step}
        total={total}
        isComplete={extent.complete}
        onMove={(to) => session.scrub(to)}
      />
      <label htmlFor={FOCUSED.step} className="position" data-step={step}>
        step
        <Field
          id={FOCUSED.step}
          inputMode="numeric"
          title="Type a step to go to (g)"
          disabled={disabled}
          placeholder={grouped(step)}
          style={{ width: `${grouped(total).length + 2}ch` }}
          onKeyDown={({ key, currentTarget }) => {
            if (key === "Escape") currentTarget.value = "";
          }}
          onEnter={(field) => field.blur()}
          // The numeric keypad of iOS has no Enter, and only leaves the field.
          onBlur={({ currentTarget }) => {
            const typed = currentTarget.value.replace(/[\s,_]/g, "");
            currentTarget.value = "";
            if (/^\d+$/.test(typed)) session.move({ kind: "goto", step: Math.min(+typed, Number.MAX_SAFE_INTEGER) });
            else if (typed !== "") session.tell("A step is a whole number, such as 12.", true);
          }}
        />
        of {grouped(total)}
        {!extent.complete && "+"}
      </label>
      <select
        aria-label="Speed of play"
        title="Speed of play (+ and -)"
        value={session.player.speed}
        onChange={({ target }) => session.attempt(() => (session.player.speed = Number(target.value)))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {grouped(speed)} / s
          </option>
        ))}
      </select>
      <IconButton
        icon="find"
        label="Find a failing input"
        shortcut="i"
        className="framed find"
        disabled={disabled}
        onClick={() => act(page, "findFailure")}
      >
        <span>Find a failing input</span>
      </IconButton>
    </section>
  );
}
