// The Memory view: the timeline above, and the variables as pictures below.

import { grouped } from "../../../src/source/text.ts";
import type { ViewBody } from "../../custom.ts";
import type { ToWebview } from "../messages.ts";
import { button, element, morph, post } from "./dom.ts";
import { collection, scalar } from "./pictures.ts";

let step = 0;
let dragging = false;

const slider = element("input", "slider");
slider.type = "range";
slider.ariaLabel = "Step";
slider.addEventListener("input", () => post({ kind: "goto", step: slider.valueAsNumber }));
for (const event of ["pointerdown", "pointerup", "pointercancel"]) {
  slider.addEventListener(event, () => {
    dragging = event === "pointerdown";
  });
}

const position = element("span", "position");
const back = button("tool", "Step back", () => ({ kind: "goto", step: Math.max(0, step - 1) }), "◀");
const next = button("tool", "Step", () => ({ kind: "goto", step: step + 1 }), "▶");
const story = element("div", "story");
const header = element("header", "", element("div", "timeline", back, slider, next, position), story);
const memory = element("main", "");
document.body.append(header, memory);

function draw({ stop, variables, more }: ViewBody): void {
  const total = Math.max(stop.step, stop.extent.steps);
  step = stop.step;
  slider.max = `${total}`;
  if (!dragging) slider.value = `${step}`;
  position.textContent = `step ${grouped(step)} of ${grouped(total)}${stop.extent.complete ? "" : "+"}`;
  const stages = stop.reduction.map((stage) => element("code", "stage", stage));
  story.replaceChildren(
    element("p", stop.failed ? "status failed" : "status", [stop.loops[0], stop.note].filter(Boolean).join(" · ")),
    element("p", "reduction", ...stages),
    ...stop.displays.map(([text, value]) => element("p", "", element("code", "", `${text} = ${value}`))),
  );
  const scalars = variables.flatMap((each) => ("cells" in each ? [] : scalar(each)));
  const collections = variables
    .filter((each) => "cells" in each)
    .sort((a, b) => Number(a.type === "stack") - Number(b.type === "stack"));
  const remark =
    variables.length === 0 ? "No variables yet." : more > 0 ? `${more} more are in the Variables view.` : "";
  morph(memory, [
    element("section", "scalars", ...scalars),
    ...collections.map(collection),
    element("p", "note", remark),
  ]);
}

function show({ view }: ToWebview): void {
  header.hidden = !view;
  if (view) draw(view);
  else memory.replaceChildren(element("p", "note", "Debug an IMP program with F5 to see its memory here."));
}

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => show(data));
show({ view: undefined });
post({ kind: "ready" });
