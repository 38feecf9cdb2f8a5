// The buttons for every move, and the slider over the run.

import type { ReactElement } from "react";
import { grouped } from "../../src/entry/language.ts";
import { type ActionId, keysOf, SPEEDS } from "../../src/entry/session.ts";
import { IconButton, type IconName } from "../pictures/icon.tsx";
import { Slider } from "../pictures/slider.tsx";
import { FOCUSED } from "../state/focus.ts";
import { act } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { Field } from "./field.tsx";

type MoveButton = readonly [icon: IconName, label: string, action: ActionId];

const BACKWARD: readonly MoveButton[] = [
  ["end", "To the start", "first"],
  ["continue", "Back to a breakpoint", "reverse"],
  ["finish", "Back to before this loop", "reverseFinish"],
  ["step", "Step back", "back"],
];

const FORWARD: readonly MoveButton[] = [
  ["step", "Step", "step"],
  ["finish", "Finish this loop", "finish"],
  ["continue", "Continue to a breakpoint", "continue"],
  ["end", "To the end", "last"],
  ["cursor", "Run to the cursor", "runToCursor"],
];

export function Transport(): ReactElement {
  const page = usePage();
  const { session, picture } = page;
  const { step = 0, extent = { steps: 0, complete: true } } = picture.view?.stop ?? {};
  const [total, disabled] = [Math.max(step, extent.steps), !session.debug];
  const buttons = (row: readonly MoveButton[]): ReactElement[] =>
    row.map(([icon, label, action]) => (
      <IconButton
        key={action}
        {...{ icon, label, disabled }}
        className={icon === "step" ? "stepper" : `to-${icon}`}
        shortcut={keysOf(action)[0]}
        mirrored={row === BACKWARD}
        onClick={() => act(page, action)}
      >
        {icon === "step" && <span>{row === BACKWARD ? "Back" : "Step"}</span>}
      </IconButton>
    ));
  return (
    <section className="transport" aria-label="Moves">
      <div className="moves">
        {buttons(BACKWARD)}
        <IconButton
          icon={session.isRunning ? "pause" : "play"}
          label={session.isRunning ? "Pause" : "Play"}
          shortcut="Space"
          className="play"
          disabled={disabled}
          onClick={() => session.togglePlay()}
        />
        {buttons(FORWARD)}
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
