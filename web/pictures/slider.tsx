// The slider over a run.

import type { CSSProperties, ReactElement } from "react";

interface Props {
  readonly step: number;
  readonly total: number;
  readonly onMove: (step: number) => void;
}

export function Slider({ step, total, onMove }: Props): ReactElement {
  return (
    <input
      className="slider"
      type="range"
      aria-label="Position in the run"
      max={total}
      value={step}
      disabled={total === 0}
      style={{ "--done": step / (total || 1) } as CSSProperties}
      onChange={({ target }) => onMove(target.valueAsNumber)}
    />
  );
}
