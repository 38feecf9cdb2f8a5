// Drives the built adapter with the protocol's own test client, and records what it sends.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { ENV, IMPDB } from "./command.ts";

/** One adapter for many editors in turn, which saves starting a process for each. */
export async function listeningAdapter() {
  const server = spawn(process.execPath, [IMPDB, "dap", "--port", "0"], { env: ENV });
  const [, port] = /:(\d+)\n$/.exec(await once(server.stderr, "data"));
  return { editor: () => new Editor(IMPDB, [], Number(port)), close: () => server.kill() };
}

export class Editor extends DebugClient {
  /** Every event, in order. */
  events = [];
  stderr = "";
  /** Everything that the adapter has sent. */
  raw = "";

  /** Starts an adapter of its own, unless it is given the port of one. */
  constructor(command = IMPDB, nodeFlags = [], port = undefined) {
    super("node", command, "imp");
    if (port) this.socket = connect({ port, host: "127.0.0.1", noDelay: true });
    else {
      this.adapter = spawn(process.execPath, [...nodeFlags, command, "dap"], { env: ENV });
      this.exited = new Promise((resolve) => this.adapter.on("close", resolve));
      this.adapter.stderr.on("data", (data) => {
        this.stderr += data;
      });
    }
    const [input, output] = port ? [this.socket, this.socket] : [this.adapter.stdout, this.adapter.stdin];
    output.on("error", () => {});
    input.on("data", (data) => {
      this.raw += data;
    });
    this.connect(input, output);
  }

  /** The next event of this name, however long it takes. */
  async next(event) {
    return (await once(this, event))[0].body;
  }

  emit(name, event) {
    if (event?.type === "event") this.events.push(event);
    return super.emit(name, event);
  }

  /** The body of the response. A failed request rejects with its message. */
  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  /** Sends a request that moves, and gives the `stopped` event's body, or "terminated". */
  async move(command, args = {}) {
    let settle;
    const settled = new Promise((resolve) => {
      settle = ({ event, body }) => resolve(event === "stopped" ? body : event);
    });
    this.on("stopped", settle).on("terminated", settle);
    try {
      await this.send(command, { threadId: 1, ...args });
      return await settled;
    } finally {
      this.off("stopped", settle).off("terminated", settle);
    }
  }

  /** Initializes, launches and configures, and gives the first stop. */
  async open(program, { breakpoints, initialize, ...launch } = { stopOnEntry: true }) {
    this.program = program;
    await this.send("initialize", { adapterID: "imp", ...initialize });
    await this.send("launch", { program, ...launch });
    if (breakpoints) await this.breakAt(...breakpoints);
    return this.move("configurationDone");
  }

  async breakAt(...breakpoints) {
    return (await this.ask("setBreakpoints", { source: { path: this.program }, breakpoints })).breakpoints;
  }

  async frames() {
    return (await this.ask("stackTrace", { threadId: 1 })).stackFrames;
  }

  async scope(index = 0) {
    const [{ id }] = await this.frames();
    return (await this.ask("scopes", { frameId: id })).scopes[index].variablesReference;
  }

  async children(variablesReference, paging) {
    return (await this.ask("variables", { variablesReference, ...paging })).variables;
  }

  async variable(name, scope = 0) {
    return (await this.children(await this.scope(scope))).find((each) => each.name === name);
  }

  async step() {
    return Number((await this.variable("step", 1)).value);
  }

  async value(expression, context = "watch") {
    return (await this.ask("evaluate", { expression, context })).result;
  }

  bodies(event) {
    return this.events.filter((each) => each.event === event).map(({ body }) => body);
  }

  output(category) {
    return this.bodies("output")
      .flatMap((each) => (each.category === category ? each.output : []))
      .join("");
  }

  close() {
    this.adapter?.kill();
    this.socket?.destroy();
  }
}
