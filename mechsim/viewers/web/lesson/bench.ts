// A live machine that the lesson works, slowly enough to be followed.

import { misread } from "../bits";
import type { Bits, Cell, Frame, Operation, Setup } from "../data";
import { Controller, type Script } from "../engine/controller";
import { LiveMachine } from "../engine/live";
import { Machine } from "../machine";

const PAUSE = 0.1; // s of the machine's time after each operation

type Task = { script: Script; pace: number; done: () => void };

export class Bench {
  readonly machine: Machine;
  frame: Frame;
  wrong: Cell[] = [];
  private readonly controller: Controller;
  private readonly tasks: Task[] = [];
  private owed = 0;
  /** The rows are out, and the outputs have not been reset. */
  private isUsed = false;

  /** It starts with `a` loaded, and with the first column of `b` on its inputs. */
  constructor(setup: Setup, a: Bits, b: Bits) {
    this.machine = new Machine(setup.machine);
    this.controller = new Controller(new LiveMachine(this.machine, setup), { a, b, labels: setup.labels });
    this.frame = this.controller.frame(true);
    Array.from(this.prepare(a, b));
    this.frame = this.controller.frame(true);
  }

  /** Bring the machine to hold these, and leave its rows untested. */
  set(a: Bits, b: Bits): Promise<void> {
    return this.queue(this.prepare(a, b), 0.7);
  }

  /** Gives what the outputs showed for each column of `b`. The last one stays on show. */
  async multiply(b: Bits, pace: number): Promise<Bits> {
    await this.queue(this.columns(b), pace);
    this.wrong = misread(this.frame.a, b, this.controller.product);
    return this.controller.product;
  }

  /** Make a whole product from an empty machine. Gives the count of its operations. */
  async count(a: Bits, b: Bits, pace: number): Promise<number> {
    const { controller } = this;
    [controller.factors, controller.live.operations] = [{ ...controller.factors, a, b }, 0];
    await this.queue(controller.multiply(), pace);
    return controller.live.operations;
  }

  advance(seconds: number): boolean {
    const [task] = this.tasks;
    if (!task) return false;
    for (this.owed += seconds * task.pace; this.owed > 0; ) {
      const { done, value: isClosing } = task.script.next();
      if (done) this.tasks.shift()?.done();
      this.owed = done ? 0 : this.owed - (isClosing ? PAUSE : this.controller.live.engine.timestep);
    }
    this.frame = this.controller.frame(!this.tasks.length);
    return true;
  }

  close(): void {
    this.controller.live.engine.close();
  }

  private queue(script: Script, pace: number): Promise<void> {
    return new Promise((done) => this.tasks.push({ script, pace, done }));
  }

  private *prepare(a: Bits, b: Bits): Script {
    const { controller } = this;
    const isNewA = !controller.operation || String(a) !== String(controller.factors.a);
    controller.factors = { ...controller.factors, a, b };
    [controller.product, this.wrong] = [[], []];
    yield* this.reset();
    if (isNewA) yield* controller.perform("load_matrix");
    controller.column = 0;
    yield* this.perform("read_vector", "activate_columns");
  }

  private *columns(b: Bits): Script {
    const { controller } = this;
    const labels = { ...controller.factors.labels, columns: Object.keys([...b[0]]) };
    controller.factors = { ...controller.factors, b, labels };
    [controller.product, this.wrong] = [[], []];
    for (let column = 0; column < b[0].length; column++) {
      yield* this.reset();
      controller.column = column;
      yield* this.perform("read_vector", "activate_columns", "evaluate_rows", "report_output");
      this.isUsed = true;
    }
  }

  private *reset(): Script {
    if (this.isUsed) yield* this.perform("reset_output");
    this.isUsed = false;
  }

  /** An operation that moves nothing gets no pause. */
  private *perform(...operations: Operation[]): Script {
    const { live } = this.controller;
    for (const operation of operations) {
      const before = live.operations;
      for (const isClosing of this.controller.perform(operation)) {
        if (live.operations > before) yield isClosing;
      }
    }
  }
}
