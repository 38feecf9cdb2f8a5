// Builds the page's elements. Strings only ever become text nodes, so the program's text cannot become markup.

import type { FromWebview } from "../messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const editor = acquireVsCodeApi();

export function post(message: FromWebview): void {
  editor.postMessage(message);
}

export type Child = Node | string | undefined | false;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classes: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

export function button(
  classes: string,
  label: string,
  message: () => FromWebview,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", classes, ...children);
  made.title = label;
  made.addEventListener("click", () => post(message()));
  return made;
}

/** An element with the same key in the next picture is the same thing, moved or changed. */
export function keyed<Made extends HTMLElement>(key: string, made: Made): Made {
  made.dataset.key = key;
  return made;
}

/** Replaces a container's content, sliding what has moved and pulsing what is new or different. */
export function morph(container: HTMLElement, children: readonly Node[]): void {
  const things = (): HTMLElement[] => [...container.querySelectorAll<HTMLElement>("[data-key]")];
  const before = new Map(
    things().map((each) => [each.dataset.key, { box: each.getBoundingClientRect(), text: each.textContent }]),
  );
  container.replaceChildren(...children);
  if (before.size === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const timing = { duration: 260, easing: "ease-out" };
  for (const [each, now] of things().map((thing) => [thing, thing.getBoundingClientRect()] as const)) {
    const old = before.get(each.dataset.key);
    if (old?.text !== each.textContent) each.animate({ transform: ["scale(1.35)", "none"], opacity: [0.2, 1] }, timing);
    else if (old.box.x !== now.x || old.box.y !== now.y) {
      each.animate({ transform: [`translate(${old.box.x - now.x}px, ${old.box.y - now.y}px)`, "none"] }, timing);
    }
  }
}
