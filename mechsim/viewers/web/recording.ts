// A run's frames. They come from the page's own engine, from Python, or from a replay's file.

import { misread } from "./bits";
import { type Bits, data, type Factors, type Frame, type Message, type Setup, type Wrong } from "./data";
import { causeOf } from "./diagnosis";
import { Controller } from "./engine/controller";
import { LiveMachine } from "./engine/live";
import { loadEngine } from "./engine/mujoco";
import { GraphRun } from "./graph_run";
import { Machine } from "./machine";
import { counted, say, sentences } from "./words";

const SLICE = 25; // ms of simulating, before the page may draw and listen again

/** It can be watched while it grows. */
export class Recording {
  frames: Frame[] = [];
  readonly wrong: Wrong[] = [];
  finished = false;
  failure = "";
  progress = 0;
  readonly cancel = new AbortController();

  constructor(public machine: Machine) {}

  take({ machine, frame, moved = [], to = [], wrong, progress, finished, error }: Message): void {
    // A graph problem can need a longer tray than was known before it ran.
    if (machine && machine.parts.length !== this.machine.parts.length) this.machine = new Machine(machine);
    if (frame) {
      const before = this.frames.at(-1);
      const joints = before?.joints.slice() ?? new Float32Array(this.machine.parts.length);
      for (const [number, index] of moved.entries()) joints[index] = to[number];
      this.frames.push({ ...before, ...frame, joints } as Frame);
    }
    if (wrong) this.wrong.push(wrong);
    this.progress = progress ?? this.progress;
    this.failure = error ?? this.failure;
    this.finished ||= Boolean(finished || error);
  }

  /** Do the job in the page's engine, a slice at a time. `grown` hears of each. */
  async simulate(setup: Setup, grown: () => void): Promise<void> {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame); // the first picture goes first
    await loadEngine();
    const controller = new Controller(new LiveMachine(this.machine, setup), setup);
    let until = performance.now() + SLICE;
    try {
      for (const _ of this.run(setup, controller)) {
        if (performance.now() < until) continue;
        this.progress = controller.product.length / controller.factors.b[0].length;
        grown();
        await pause();
        if (this.cancel.signal.aborted) return;
        until = performance.now() + SLICE;
      }
    } finally {
      controller.live.engine.close();
    }
    this.finished = true;
  }

  private *run(setup: Setup, controller: Controller): Generator<void> {
    const graph = setup.fields.problem === "product" ? undefined : GraphRun.of(setup);
    const interval = data.pace.interval * setup.machine.legend.pace;
    const every = Math.max(1, Math.round(interval / controller.live.engine.timestep));
    const keep = (frame: Frame) => this.frames.push(graph ? graph.told(this.machine, frame) : frame);
    let [steps, failure] = [0, ""];
    for (let factors: Factors | undefined = setup; factors && !failure; factors = graph?.next()) {
      Array.from(controller.clear());
      Object.assign(controller, { factors, operation: null, column: null, product: [] });
      const earlier = this.wrong.length;
      let judged = 0;
      try {
        keep(controller.frame(true));
        for (const closing of controller.multiply()) {
          if (closing || ++steps % every === 0) {
            keep(controller.frame(closing));
            // A column may be watched before the last is simulated, so its wrong bits are marked at once.
            if (controller.product.length > judged) this.judge(controller.product, judged);
            judged = controller.product.length;
          }
          yield;
        }
      } catch (error) {
        failure = say("failed", { cause: (error as Error).message });
      }
      this.wrong.length = earlier; // a cause may show only in later frames
      this.judge(controller.product, 0);
      if (!failure) graph?.products.push(controller.product);
    }
    const [{ product }, last, wrong] = [controller, this.frames[this.frames.length - 1], this.wrong.length];
    const caption =
      failure ||
      (graph && sentences(graph.answer(), wrong > 0 && say("misread_on_the_way"))) ||
      say(wrong ? "wrong" : "right", {
        operations: counted(controller.live.operations, "operation"),
        wrong,
        cells: product.join("").length,
      });
    const lit = last.lit && { ...last.lit, asked: [], found: last.lit.paths.length ? [] : last.lit.found };
    this.frames.push({ ...last, product, lit, operation: null, column: null, closing: true, caption });
  }

  private judge(product: Bits, firstColumn: number): void {
    const { a, b, round } = this.frames[this.frames.length - 1];
    for (const cell of misread(a, b, product).filter(({ column }) => column >= firstColumn)) {
      const own = this.frames.filter((frame) => frame.round === round && frame.column === cell.column);
      const seen = own.filter(
        ({ operation }) => operation === "evaluate_rows" || operation === "report_output",
      );
      const before = this.machine.outputs(own[own.indexOf(seen[0]) - 1] ?? seen[0], cell.column);
      this.wrong.push({ ...cell, round, cause: causeOf(this.machine, seen, cell, before) });
    }
  }
}

/** A timer would do, but browsers slow those down. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => {
    port1.onmessage = resume;
  });
}
