// Tells a front end's screen, and whoever else listens, that its state has changed.

export class Signal {
  #version = 0;
  readonly #listeners = new Set<() => void>();

  readonly version = (): number => this.#version;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  send(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }
}
