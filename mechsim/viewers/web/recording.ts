// A run's frames. They come from the page's own engine, from Python, or from a replay's file.

import { misread } from "./bits";
import { data, type Frame, type Message, type Setup, type Wrong } from "./data";
import { Controller } from "./engine/controller";
import { LiveMachine } from "./engine/live";
import { loadEngine } from "./engine/mujoco";
import { Machine } from "./machine";
import { counted, say } from "./words";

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

  /** Multiply in the page's engine, a slice at a time. `grown` hears of each. */
  async simulate(setup: Setup, grown: () => void): Promise<void> {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame); // the first picture goes first
    await loadEngine();
    const live = new LiveMachine(this.machine, setup);
    const controller = new Controller(live, setup);
    const interval = data.pace.interval * setup.machine.legend.pace;
    const every = Math.max(1, Math.round(interval / live.engine.timestep));
    let [steps, until, caption] = [0, performance.now() + SLICE, ""];
    try {
      this.frames.push(controller.frame(true));
      for (const closing of controller.multiply()) {
        if (closing || ++steps % every === 0) this.frames.push(controller.frame(closing));
        if (performance.now() < until) continue;
        this.progress = controller.product.length / setup.b[0].length;
        grown();
        await pause();
        if (this.cancel.signal.aborted) return;
        until = performance.now() + SLICE;
      }
      caption = this.judge(setup, controller);
    } catch (error) {
      caption = say("failed", { cause: (error as Error).message });
    } finally {
      live.engine.close();
    }
    const ending = { product: controller.product, operation: null, column: null, closing: true, caption };
    this.frames.push({ ...this.frames[this.frames.length - 1], ...ending });
    this.finished = true;
  }

  private judge({ a, b, labels }: Setup, { product, live }: Controller): string {
    for (const { row, column } of misread(a, b, product)) {
      const cell = { row: labels.rows[row], column: labels.columns[column], bit: product[column][row] };
      this.wrong.push({ row, column, round: 0, cause: say("misread_cell", cell) });
    }
    if (!this.wrong.length) return say("right", { operations: counted(live.operations, "operation") });
    return say("wrong", { wrong: this.wrong.length, cells: product.join("").length });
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
