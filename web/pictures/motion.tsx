// Plays the journeys between one picture and the next, and keeps what matters in view.
// It is a class, as only a class can measure the old picture.

import { Component, createRef, type ReactElement, type ReactNode } from "react";
import type { MemoryView } from "../../src/entry/debugging.ts";
import { showFocus } from "./focus.ts";
import { type Journey, journeys } from "./journeys.ts";

interface Props {
  readonly view: MemoryView;
  /** The most milliseconds that a journey may take. */
  readonly within: number;
  readonly children: ReactNode;
}

interface Outline {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly text: string;
  readonly isBar: boolean;
}

type Departures = readonly (Journey & { readonly start: Outline | undefined; readonly covered: Outline | undefined })[];

const DURATION = 480;
/** Anything quicker is only a flicker. */
const SHORTEST = 90;
/** The share of the time that a value is in the air. */
const LANDING = 0.8;

export class Motion extends Component<Props> {
  readonly #stage = createRef<HTMLDivElement>();
  readonly #air = createRef<HTMLDivElement>();
  #playing: Animation[] = [];

  override getSnapshotBeforeUpdate({ view }: Props): Departures | null {
    if (view.stop.step === this.props.view.stop.step) return null;
    if (this.props.within < SHORTEST || matchMedia("(prefers-reduced-motion: reduce)").matches) return [];
    const spots = this.#spots();
    return journeys(view, this.props.view).map((journey) => ({
      ...journey,
      start: this.#outline(spots.get(journey.from)),
      covered: spots.get(journey.to)?.matches(".box") ? this.#outline(spots.get(journey.to)) : undefined,
    }));
  }

  override componentDidMount(): void {
    showFocus(this.#stage.current as HTMLElement, this.props.view);
  }

  override componentDidUpdate({ view }: Props, _: unknown, departures: Departures | null): void {
    // An edit of the memory, a failure or the choice of a frame changes the focus without a step.
    const focusIn = ({ focus, stop }: MemoryView): string => JSON.stringify([focus, stop.stack.chosen]);
    if (!departures && focusIn(view) === focusIn(this.props.view)) return;
    for (const animation of this.#playing.splice(0)) animation.cancel();
    this.#air.current?.replaceChildren();
    showFocus(this.#stage.current as HTMLElement, this.props.view);
    if (!departures) return;
    const spots = this.#spots();
    const isForward = view.stop.step < this.props.view.stop.step;
    // Everything is measured before anything is added, so that the page is laid out once.
    const arrivals = departures.map((each) => ({ ...each, end: this.#outline(spots.get(each.to)) }));
    for (const { to, carries, start, covered, end } of arrivals) {
      const target = spots.get(to);
      if (!target || !start || !end) continue;
      const [x, y] = [start.left - end.left, start.top - end.top];
      const stays = x === 0 && y === 0;
      if (carries === undefined) {
        if (!stays) this.#play(target, { translate: [`${x}px ${y}px`, "0 0"] }, 0.6);
      } else if (!stays) {
        if (isForward) this.#await(target, covered?.left === end.left ? covered : undefined);
        this.#fly(carries, start, end);
      }
    }
  }

  /** Until the value lands, its spot shows what it held before. */
  #await(target: HTMLElement, covered: Outline | undefined): void {
    const offset = [0, LANDING, 1];
    this.#play(target, { opacity: [0, 0, 1], offset });
    if (covered) this.#lift("flight covering", covered.text, covered, { opacity: [1, 1, 0], offset });
  }

  #fly(text: string, start: Outline, end: Outline): void {
    // A change of size costs a layout in every frame. A bar's size is its value; any other flies centre to centre.
    const grows = start.isBar || end.isBar;
    const spare = (side: "width" | "height"): number => (grows ? 0 : (end[side] - start[side]) / 2);
    const [x, y] = [end.left - start.left + spare("width"), end.top - start.top + spare("height")];
    const rise = Math.min(34, Math.abs(x) / 2);
    const landed = { translate: `${x}px ${y}px`, ...(grows && { width: `${end.width}px`, height: `${end.height}px` }) };
    this.#lift("flight", text, start, [
      { translate: "0 0", opacity: 1 },
      { translate: `${x / 2}px ${y / 2 - rise}px`, offset: LANDING / 2 },
      { ...landed, opacity: 1, offset: LANDING },
      { ...landed, opacity: 0 },
    ]);
  }

  #lift(
    className: string,
    text: string,
    { left, top, width, height, isBar }: Outline,
    frames: Keyframe[] | PropertyIndexedKeyframes,
  ): void {
    const chip = Object.assign(document.createElement("div"), { className, textContent: text });
    Object.assign(chip.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    chip.classList.toggle("bar", isBar);
    this.#air.current?.append(chip);
    this.#play(chip, frames).onfinish = () => chip.remove();
  }

  #play(element: HTMLElement, frames: Keyframe[] | PropertyIndexedKeyframes, share = 1): Animation {
    const duration = share * Math.min(DURATION, this.props.within);
    const animation = element.animate(frames, { duration, easing: "ease-in-out" });
    this.#playing.push(animation);
    return animation;
  }

  #spots(): Map<string | undefined, HTMLElement> {
    const all = this.#stage.current?.querySelectorAll<HTMLElement>("[data-spot]") ?? [];
    return new Map([...all].map((each) => [each.dataset.spot, each]));
  }

  #outline(element: HTMLElement | undefined): Outline | undefined {
    const origin = this.#stage.current?.getBoundingClientRect();
    if (!element || !origin) return undefined;
    const { left, top, width, height } = element.getBoundingClientRect();
    const looks = { text: element.textContent, isBar: element.classList.contains("bar") };
    return { left: left - origin.left, top: top - origin.top, width, height, ...looks };
  }

  override render(): ReactElement {
    return (
      <div className="pictures" ref={this.#stage}>
        {this.props.children}
        <div className="air" ref={this.#air} aria-hidden />
      </div>
    );
  }
}
