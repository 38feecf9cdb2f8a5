// Opens the terminal UI: on a program, or on the list of examples.

import type { Program } from "../src/syntax/program.ts";
import { Controller } from "./controller.ts";
import type { Size } from "./draw/box.ts";
import type { Line } from "./draw/line.ts";
import { drawWorkbench } from "./frame.ts";
import { type Key, onKeys } from "./input.ts";
import { type Example, Picker } from "./picker.ts";
import { Terminal } from "./terminal.ts";
import { type Surroundings, Workbench } from "./workbench.ts";

export interface TuiOptions {
  readonly program: Program | undefined;
  readonly load: Surroundings["load"];
  readonly examples: () => readonly Example[];
  readonly colour: boolean;
}

interface Scene {
  readonly draw: (size: Size) => readonly Line[];
  readonly press: (key: Key) => void;
}

/** Needs a terminal on standard input and output. It ends the process when the user quits. */
export function runTui({ program, load, examples, colour }: TuiOptions): Promise<void> {
  const terminal = new Terminal((size) => scene.draw(size), colour);
  const around: Surroundings = { load, redraw: () => terminal.redraw(), quit: () => process.exit(0) };

  const debugging = (chosen: Program): Scene => {
    const bench = new Workbench(chosen, around);
    const controller = new Controller(bench);
    return { draw: (size) => drawWorkbench(bench, size), press: (key) => controller.press(key) };
  };

  const picking = (picker: Picker): Scene => ({
    draw: (size) => picker.draw(size),
    press(key) {
      if (["q", "escape", "ctrl-c"].includes(key)) around.quit();
      const example = picker.press(key);
      if (example) scene = debugging(load(example.path));
      around.redraw();
    },
  });

  let scene: Scene = program ? debugging(program) : picking(new Picker(examples()));
  onKeys(process.stdin, (key) => (key === "ctrl-z" ? terminal.suspend() : scene.press(key)));
  return terminal.start();
}
