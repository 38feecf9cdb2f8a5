// The slider over a run.

import { type CSSProperties, type ReactElement, useState } from "react";

interface Props {
  readonly step: number;
  readonly total: number;
  /** Whether the run is known to end at `total`. If not, the slider reaches on to the next power of ten. */
  readonly isComplete?: boolean;
  readonly onMove: (step: number) => void;
}

export function Slider({ step, total, isComplete = true, onMove }: Props): ReactElement {
  // A drag finds more of the run, and the scale must not change under the pointer.
  const [held, hold] = useState<number>();
  const max = held ?? (isComplete ? total : 10 ** `${total}`.length);
  return (
    <input
      className="slider"
      type="range"
      aria-label="Position in the run"
      max={max}
      value={step}
      disabled={max === 0}
      style={{ "--done": step / (max || 1) } as CSSProperties}
      onPointerDown={() => hold(max)}
      onPointerUp={() => hold(undefined)}
      onPointerCancel={() => hold(undefined)}
      onChange={({ target }) => onMove(target.valueAsNumber)}
    />
  );
}
