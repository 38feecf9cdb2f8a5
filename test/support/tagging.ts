// A simple interpreter that tags every value with its cause as it goes, and logs every test. It shares only the tree
// and the arithmetic with the engine, which finds the same by replay. It must be stopped before a step that would fail.

import { writtenBy } from "../../src/syntax/scopes/effects.ts";
import { callsIn, descendants, identityOf, variablesIn } from "../../src/syntax/walk.ts";
import { calculate, compare, negate } from "../../src/values/integer.ts";

// An evaluation gives `{ value, reads, moved }`, and a read is `{ text, value, role, tag, of }`.
// Its `of` is the variable, the call that has it, the part, and how many steps and tests had been made when it was read.
// A collection's value is `{ type, items, size }`, where the items and the size are evaluations or tagged values.
// In an array that grows, `beyond` tags the cells that no store has reached.

const asIndex = (reads) => reads.map((read) => ({ ...read, role: "index" }));
const computed = (value, ...from) => ({ value, reads: from.flatMap(({ reads }) => reads), moved: false });
const looked = (text, { value, tag }, of) => ({ value, reads: [{ text, value, role: "value", tag, of }], moved: true });
const START = { step: 0, line: null, reads: [], moved: false, because: null, tests: 0 };

const tagged = ({ value, reads, moved }, stamp) => ({ value, tag: { ...stamp, reads, moved } });

/** What a variable holds once a step has given it an evaluation, in place of what it `held`. */
function bound(given, stamp, held, converts) {
  if (typeof given.value !== "object") return tagged(given, stamp);
  const { type } = (converts ? held : given).value;
  const items = type === "set" ? distinct(given.value.items) : given.value.items;
  const size = held?.value.items?.length === items.length ? held.value.size : tagged(given.value.size, stamp).tag;
  const beyond = tagged(computed(), stamp).tag;
  return { value: { type, items: items.map((item) => tagged(item, stamp)), size, beyond } };
}

/** The evaluation that reads all that a variable or a result holds. */
function whole(text, held, of) {
  if (typeof held.value !== "object") return looked(text, held, of("whole"));
  const { type, items, size } = held.value;
  const member = (item, at) => looked(`${text}[${type === "stack" ? items.length - 1 - at : at}]`, item, of(at));
  const length = looked(`the length of ${text}`, { value: items.length, tag: size }, of("length"));
  return { value: { type, items: items.map(member), size: length } };
}

function distinct(items) {
  return items.filter(({ value }, at) => items.findLastIndex((other) => other.value === value) === at);
}

const inside = (node) =>
  node.kind === "if"
    ? [node.test, ...node.consequent, ...node.alternative]
    : [node.init ?? [], node.test ?? [], node.body, node.update ?? []].flat();
const isCompound = ({ kind }) => kind === "if" || kind === "loop" || kind === "block";
const stepsIn = (block) =>
  block.flatMap((node) => (isCompound(node) ? stepsIn(inside(node)) : isStep(node) ? node : []));
const isStep = ({ kind }) => kind !== "claim" && kind !== "procedure";
const returns = (block) =>
  block.some(({ kind, body, consequent, alternative }) =>
    kind === "if" ? returns(consequent) && returns(alternative) : kind === "block" ? returns(body) : kind === "return",
  );

/** Among what a branch has written, this stands for a call, after which no index is settled. */
const CALL = Symbol("call");

function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function couldWrite({ node, index }, { of: { variable, part }, tag }, wasGiven) {
  if (!node.target || identityOf(node.target) !== variable || (node.target.local && node.target.declared)) return false;
  if (node.kind === "declare") return tag === START && !wasGiven;
  if (node.kind === "insert") return part === "length" || node.target.accepts[0] === "stack";
  if (node.kind !== "store") return true;
  return part === "length" ? node.grows === true : index === undefined || part === "whole" || index === part;
}

export class Tagging {
  /** Every run of a test, with the commands that its other outcome leads to. */
  tests = [];
  memory = new Map();
  steps = 0;
  /** The running call, or the program's blocks: its locals, what its `var` parameters stand for, and the call around it. */
  frame = { locals: new Map() };
  /** While an edit runs, the locals that it can name. */
  visible;

  constructor(program, given = new Map()) {
    for (const [name, value] of given) this.memory.set(name, { value, tag: START });
    this.given = new Set(this.memory.keys());
    [this.program, this.text] = [program, program.source.text];
    this.procedures = descendants(program.body).filter(({ kind }) => kind === "procedure");
    this.run = this.block(program.body, null, []);
  }

  runTo(step) {
    while (this.steps < step) this.run.next();
  }

  edit({ body, source }, visible = new Map()) {
    [this.text, this.visible] = [source.text, visible];
    finished(this.block(body, null, []));
    [this.text, this.visible] = [this.program.source.text, undefined];
  }

  /** Takes a step. `because` is the run of the test that let it run. */
  stamp({ span }, because) {
    const line = this.visible ? null : this.text.slice(0, span.start).split("\n").length;
    const step = this.visible ? this.steps : ++this.steps;
    return { step, line, because: this.visible ? null : because, tests: this.tests.length };
  }

  /**
   * `following` is what comes after the block, and would not run if it returned early.
   * It gives what was `returned`, or else the test `because` of which the run goes on.
   */
  *block(commands, because, following) {
    for (const [at, node] of commands.entries()) {
      const rest = this.frame.procedure ? [...commands.slice(at + 1), ...following] : [];
      const end = yield* this.command(node, because, rest);
      if (end?.returned) return end;
      because = end?.because ?? because;
    }
    return { because };
  }

  *command(node, because, rest) {
    if (node.kind === "block") return yield* this.block(node.body, because, rest);
    if (node.kind === "if") {
      const leaves = returns(node.consequent) !== returns(node.alternative);
      const after = (branch) => (leaves && !returns(branch) ? rest : []);
      const branches = (holds) => (holds ? [node.consequent, node.alternative] : [node.alternative, node.consequent]);
      const avoided = ([, other]) => this.aimed([...other, ...after(other)]);
      const decision = yield* this.decide(node.test, because, (holds) => avoided(branches(holds)));
      const [taken] = branches(decision.outcome);
      const end = yield* this.block(taken, decision, after(taken));
      return end.returned || leaves ? end : undefined;
    }
    if (node.kind === "loop") return yield* this.loop(node, because);
    if (node.kind === "perform") return void (yield* this.evaluation(node.call, { because }));
    if (node.kind === "return") {
      const result = node.value && (yield* this.evaluation(node.value, { because }));
      return { returned: { result, stamp: { ...this.stamp(node, because), turns: this.turnsFromReturns(because) } } };
    }
    if (!isStep(node)) return;
    yield* this.execute(node, because);
    yield;
  }

  *loop(node, because) {
    const [pass, leaves] = [[...node.body, node.update ?? []].flat(), node.keyword === "repeat"];
    if (node.init) yield* this.command(node.init, because);
    if (node.keyword === "do" || node.keyword === "repeat") yield* this.block(pass, because, []);
    for (;;) {
      const avoided = (holds) => (holds === leaves ? stepsIn(pass).map((node) => ({ node })) : []);
      const decision = yield* this.decide(node.test, because, avoided);
      if (decision.outcome === leaves) return;
      const end = yield* this.block(pass, decision, []);
      if (end.returned) return end;
    }
  }

  *decide(node, because, avoided) {
    const { value: outcome, reads } = yield* this.evaluation(node.condition, { because });
    const decision = {
      ...this.stamp(node),
      outcome,
      reads,
      node,
      frame: this.frame,
      avoided: avoided(outcome),
      guard: because,
    };
    if (!this.visible) this.tests.push(decision);
    yield;
    return decision;
  }

  *call(node, command) {
    const procedure = this.procedures.find(({ id }) => id === node.procedure);
    const [caller, frame] = [this.frame, { procedure, locals: new Map(), lent: new Map(), outer: this.frame }];
    const given = [];
    for (const [at, operand] of node.operands.entries()) {
      given.push(node.passing[at] === "value" ? yield* this.evaluation(operand, command) : this.place(operand));
    }
    const called = this.stamp(node, command.because);
    for (const [at, { variable, passing }] of procedure.parameters.entries()) {
      if (passing === "value") frame.locals.set(variable.local, bound(given[at], called));
      if (passing === "var") frame.lent.set(variable.local, given[at]);
    }
    this.frame = frame;
    yield;
    const { result, stamp } = (yield* this.block(procedure.body, null, [])).returned;
    for (const [at, { variable, passing }] of procedure.parameters.entries()) {
      if (passing === "res") given[at].variables.set(given[at].key, bound(this.evaluate(variable), stamp));
    }
    this.frame = caller;
    const of = { variable: node, tests: this.tests.length, steps: this.steps };
    yield;
    return result && whole(`${node.name}()`, bound(result, stamp), (part) => ({ ...of, part }));
  }

  /** The steps of a branch that is not taken. A store has its index, if the branch cannot change that first. */
  aimed(block, written = new Set()) {
    const note = (node) => written.add(callsIn(node).length > 0 ? CALL : node.target && identityOf(node.target));
    return block.filter(isStep).flatMap((node) => {
      if (node.kind === "loop") stepsIn([node]).forEach(note);
      if (isCompound(node)) return this.aimed(inside(node), written);
      if (callsIn(node).length > 0) note(node);
      let index;
      try {
        const needs = node.index && [CALL, ...variablesIn([node.index]).map(identityOf)];
        if (needs?.every((each) => !written.has(each))) index = this.evaluate(node.index).value;
      } catch {
        index = -1;
      }
      note(node);
      return { node, index };
    });
  }

  /** The tests of this call that turned away from returning a value, but for those that let the present command run. */
  turnsFromReturns(because) {
    const seen = new Set();
    for (let test = because; test; test = test.guard) seen.add(test.node);
    const returnsValue = ({ node }) => node.kind === "return" && node.value;
    const turns = this.tests.filter(({ frame, avoided }) => frame === this.frame && avoided.some(returnsValue));
    return turns
      .reverse()
      .filter(({ node }) => !seen.has(node) && seen.add(node))
      .slice(0, 3);
  }

  /** The tests between a read and its write that turned away from writing the value. */
  since(read) {
    const { variable, frame, tests } = read.of;
    if (variable?.kind === "invoke") return read.tag.turns ?? [];
    const callWrites = ({ node }) =>
      writtenBy(this.program, callsIn(node)).some((each) => identityOf(each) === variable);
    const latest = new Map();
    for (let at = tests - 1; at >= read.tag.tests && latest.size < 3; at--) {
      const test = this.tests[at];
      if (frame && test.frame !== frame) continue;
      const matters = test.avoided.some((each) => couldWrite(each, read, this.given.has(variable)) || callWrites(each));
      if (matters && !latest.has(test.node)) latest.set(test.node, test);
    }
    return [...latest.values()];
  }

  /** The map that holds a variable and its key there, and how a read knows it. An edit knows no `var` parameter as such. */
  place({ name, local = this.visible?.get(name) }) {
    if (!local) return { variables: this.memory, key: name, variable: name };
    let { frame } = this;
    while (frame.procedure?.id !== local.owner) frame = frame.outer;
    const own = { variables: frame.locals, key: local, variable: local, frame };
    const lent = frame.lent?.get(local);
    if (!lent) return { ...own, holder: own };
    const holder = lent.holder ?? lent;
    return { ...holder, ...(!this.visible && { variable: local, frame }), holder };
  }

  held(variable) {
    const { variables, key } = this.place(variable);
    return variables.get(key);
  }

  /** One that was never set is empty. */
  arrayAt(variable) {
    return this.held(variable) ?? { value: { type: "array", items: [], size: START, beyond: START } };
  }

  of(named, part) {
    const { variable, frame } = this.place(named);
    return { variable, frame, part, tests: this.tests.length, steps: this.steps };
  }

  *execute(node, because) {
    // `a[i] += 1` has its index twice, and evaluates it once.
    const command = { because, known: new Map() };
    if (node.index) command.known.set(node.index, yield* this.evaluation(node.index, command));
    const given = node.value ? yield* this.evaluation(node.value, command) : computed();
    const stamp = this.stamp(node, because);
    if (!node.target) return;
    const { variables, key } = this.place(node.target);
    if (node.grows) variables.set(key, this.arrayAt(node.target));
    const held = node.target.local && node.target.declared ? undefined : variables.get(key);
    if (node.kind === "declare" || node.kind === "assign") {
      return void variables.set(key, bound(given, stamp, held, node.mode === "convert"));
    }
    const { type, items } = held.value;
    if (node.kind === "store") {
      const index = command.known.get(node.index);
      if (index.value >= items.length) held.value.size = tagged(computed(0, index), stamp).tag;
      while (items.length < index.value) items.push({ value: 0, tag: held.value.beyond });
      items[index.value] = tagged({ ...given, reads: [...asIndex(index.reads), ...given.reads] }, stamp);
      return;
    }
    const { length } = items;
    const { size } = this.evaluate({ kind: "variable", name: node.target.name }).value;
    if (node.kind === "remove") items.splice(type === "queue" ? 0 : -1, 1);
    else if (type !== "set" || items.every(({ value }) => value !== given.value)) items.push(tagged(given, stamp));
    if (items.length !== length) held.value.size = tagged(size, stamp).tag;
  }

  /** The members of a variable, each as the evaluation that reads it. */
  members(variable) {
    return whole(variable.name, this.arrayAt(variable), (part) => this.of(variable, part)).value.items;
  }

  /** For an expression that calls nothing. */
  evaluate(node) {
    return finished(this.evaluation(node, {}));
  }

  /** It yields after each step of a call. */
  *evaluation(node, command) {
    if (command.known?.has(node)) return command.known.get(node);
    const of = (part) => this.evaluation(part, command);
    const array = (items, size) => ({ value: { type: node.type ?? "array", items, size } });
    switch (node.kind) {
      case "invoke":
        return yield* this.call(node, command);
      case "integer":
      case "boolean":
        return computed(node.value);
      case "group":
        return yield* of(node.operand);
      case "variable": {
        if (!this.held(node) && node.accepts && !node.unsetIsZero && !node.local) throw new Error("it does not exist");
        const held =
          node.accepts?.includes("int") === false ? this.arrayAt(node) : (this.held(node) ?? { value: 0, tag: START });
        return whole(node.name, held, (part) => this.of(node, part));
      }
      case "negate":
      case "not": {
        const operand = yield* of(node.operand);
        return computed(node.kind === "not" ? !operand.value : negate(operand.value, node.unbounded), operand);
      }
      case "arithmetic":
      case "compare": {
        const [left, right] = [yield* of(node.left), yield* of(node.right)];
        const operate = (a, b) => (node.kind === "compare" ? compare : calculate)(node.operator, a, b, node.unbounded);
        return computed(operate(left.value, right.value), left, right);
      }
      case "equal": {
        const [left, right] = [yield* of(node.left), yield* of(node.right)];
        return computed((left.value === right.value) === (node.operator === "=="), left, right);
      }
      case "logic": {
        const left = yield* of(node.left);
        const decided = left.value === (node.operator === "or");
        if (decided && node.shortCircuit) return computed(left.value, left);
        const right = yield* of(node.right);
        return computed(decided ? left.value : right.value, left, right);
      }
      case "cell": {
        const index = yield* of(node.index);
        const unset = { value: 0, tag: this.arrayAt(node.array).value.beyond };
        const cell =
          this.members(node.array)[index.value] ??
          (node.grows && looked(`${node.array.name}[${index.value}]`, unset, this.of(node.array, index.value)));
        return { ...cell, reads: [...asIndex(index.reads), ...cell.reads] };
      }
      case "query":
        return query(node.query, (yield* of(node.operand)).value, this.text.slice(node.span.start, node.span.end));
      case "list": {
        const elements = [];
        for (const element of node.elements) elements.push(yield* of(element));
        return array(node.type === "set" ? distinct(elements) : elements, computed());
      }
      case "distinct":
        return { value: { type: "set", items: distinct((yield* of(node.operand)).value.items), size: computed() } };
      case "zeros": {
        const size = yield* of(node.size);
        return array(Array(Math.max(0, size.value)).fill(computed(0)), computed(0, size));
      }
      default: {
        const [{ value: left }, right] = [yield* of(node.left), yield* of(node.right)];
        const size = computed(0, left.size, right.value.size ?? computed());
        if (node.kind === "concat") return array([...left.items, ...right.value.items], size);
        const others = right.value.items ?? left.items.map(() => right);
        const operate = (a, b) => calculate(node.operator ?? "*", a, b);
        const cell = (item, at) => computed(operate(item.value, others[at].value), item, others[at]);
        return array(left.items.slice(0, others.length).map(cell), size);
      }
    }
  }
}

function query(kind, { items, size }, text) {
  if (kind === "sum" || kind === "product") {
    const operate = (a, b) => calculate(kind === "sum" ? "+" : "*", a, b);
    return computed(
      items.reduce((total, { value }) => operate(total, value), kind === "sum" ? 0 : 1),
      ...items,
    );
  }
  const [{ tag, value, of }] = { top: items.at(-1), first: items[0] }[kind]?.reads ?? size.reads;
  if (kind === "empty") return { ...looked(text, { value: value === 0, tag }, of), moved: false };
  return looked(text, { value, tag }, of);
}
