// The buttons for every move, and the slider over the run.

import type { ReactElement } from "react";
import { SPEEDS } from "../../src/debugger/play.ts";
import { grouped } from "../../src/source/text.ts";
import { IconButton, type IconName } from "../pictures/icon.tsx";
import { Slider } from "../pictures/slider.tsx";
import { ACTIONS, FOCUSED } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { Field } from "./field.tsx";

type Button = readonly [icon: IconName, label: string, key: string];

const BACKWARD: readonly Button[] = [
  ["end", "To the start", "Home"],
  ["continue", "Back to a breakpoint", "C"],
  ["finish", "Back to before this loop", "F"],
  ["step", "Step back", "N"],
];

const FORWARD: readonly Button[] = [
  ["step", "Step", "n"],
  ["finish", "Finish this loop", "f"],
  ["continue", "Continue to a breakpoint", "c"],
  ["end", "To the end", "End"],
  ["cursor", "Run to the cursor", "t"],
];

export function Transport(): ReactElement {
  const page = usePage();
  const { bench, player } = page;
  const { step = 0, extent = { steps: 0, complete: true } } = bench.view?.stop ?? {};
  const [total, disabled] = [Math.max(step, extent.steps), !bench.session];
  const buttons = (row: readonly Button[]): ReactElement[] =>
    row.map(([icon, label, key]) => (
      <IconButton
        key={key}
        {...{ icon, label, disabled }}
        className={icon === "step" ? "stepper" : `to-${icon}`}
        shortcut={key}
        mirrored={row === BACKWARD}
        onClick={() => ACTIONS.get(key)?.(page)}
      >
        {icon === "step" && <span>{row === BACKWARD ? "Back" : "Step"}</span>}
      </IconButton>
    ));
  return (
    <section className="transport" aria-label="Moves">
      <div className="moves">
        {buttons(BACKWARD)}
        <IconButton
          icon={player.isRunning ? "pause" : "play"}
          label={player.isRunning ? "Pause" : "Play"}
          shortcut="Space"
          className="play"
          disabled={disabled}
          onClick={() => player.toggle()}
        />
        {buttons(FORWARD)}
      </div>
      <Slider step={player.wanted ?? step} total={total} onMove={(to) => player.scrub(to)} />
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
            if (/^\d+$/.test(typed)) bench.move({ kind: "goto", step: Math.min(+typed, Number.MAX_SAFE_INTEGER) });
            else if (typed !== "") bench.say("A step is a whole number, such as 12.", true);
          }}
        />
        of {grouped(total)}
        {!extent.complete && "+"}
      </label>
      <select
        aria-label="Speed of play"
        title="Speed of play (+ and -)"
        value={player.speed}
        onChange={({ target }) => player.setSpeed(Number(target.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {grouped(speed)} / s
          </option>
        ))}
      </select>
    </section>
  );
}
