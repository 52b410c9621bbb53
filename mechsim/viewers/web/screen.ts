// Draws when something has changed, and otherwise does nothing at all.

import type { App } from "./app";
import { Task } from "./lesson/task";
import { Pointer } from "./scene/pointer";
import { OVERVIEW, Stage, type View } from "./scene/stage";

const LONGEST_TICK = 0.25; // s; after a longer hitch the machine goes on from where it was
const SETTLED = 180; // ms without a change, after which a rough picture is drawn finely

const textHeight = () => document.querySelector<HTMLElement>(".callout, #cameras")?.offsetHeight ?? 0;

export class Screen {
  /** There is none without WebGL. */
  readonly stage?: Stage;
  readonly pointer?: Pointer;
  view: View = { camera: OVERVIEW, row: 0, top: 0 };
  showsNames = false;
  private request = 0;
  private last?: number;
  private drawn: unknown[] = [];
  private drawnAt?: number;
  private refining = 0;

  /** `write` renders all but the picture. */
  constructor(
    private readonly app: App,
    private readonly write: () => void,
  ) {
    try {
      this.stage = new Stage(() => this.redraw());
    } catch {
      return;
    }
    this.pointer = new Pointer(this.stage, () => app.mode, app.tap.bind(app), app.changed);
    new ResizeObserver(() => this.wake()).observe(this.stage.canvas);
    this.stage.canvas.addEventListener("webglcontextrestored", () => this.redraw());
  }

  /** Whether the picture shows the mode's own machine, so that marks can be put on it. */
  get isDrawn(): boolean {
    return this.stage?.machine === this.app.mode.machine;
  }

  wake(): void {
    this.request ||= requestAnimationFrame((now) => this.tick(now));
  }

  look(view: Partial<View>): void {
    this.view = { ...this.view, ...view };
    this.stage?.resetCamera();
    this.redraw();
  }

  private redraw(): void {
    this.drawn = [];
    this.wake();
  }

  private tick(now: number): void {
    const { mode } = this.app;
    this.request = 0;
    if (!mode) return;
    const goesOn = mode.advance(Math.min((now - (this.last ?? now)) / 1000, LONGEST_TICK));
    this.last = goesOn ? now : undefined;
    if (!this.stage?.canvas.isConnected) this.write();
    this.draw(goesOn || now - (this.drawnAt ?? now) < SETTLED);
    this.write();
    if (goesOn || textHeight() !== this.view.top) this.wake();
  }

  private draw(roughly: boolean): void {
    const [{ mode }, { stage, view }] = [this.app, this];
    const { legend, shape } = mode.machine.spec;
    view.top = textHeight();
    if (!stage?.canvas.clientWidth || stage.canvas.clientHeight <= view.top) return;
    if (mode instanceof Task) view.camera = mode.exercise.camera ?? OVERVIEW;
    if (!(view.camera in legend.cameras)) view.camera = OVERVIEW;
    view.row = Math.min(view.row, shape[0] - 1);
    const state = [mode.frame, mode.chosen, view.top, stage.canvas.clientWidth, stage.canvas.clientHeight];
    if (state.every((value, at) => value === this.drawn[at])) return;
    stage.draw(mode, view, roughly);
    [this.drawn, this.drawnAt] = [state, performance.now()];
    clearTimeout(this.refining);
    if (roughly)
      this.refining = setTimeout(() => this.app.mode === mode && stage.draw(mode, view, false), 2 * SETTLED);
  }
}

/** What most of the page is drawn from. */
export type Props = { app: App; screen: Screen };
