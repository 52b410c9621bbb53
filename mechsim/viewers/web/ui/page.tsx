// The page's layout: the picture, one caption under it, and the matrices or the lesson beside it.

import type { App, News, Tab } from "../app";
import { data } from "../data";
import { Callout, TaskPanel } from "../lesson/panel";
import { NOT_KEPT, RecordPanel } from "../lesson/record";
import { Task } from "../lesson/task";
import { OVERVIEW, SIDE } from "../scene/stage";
import type { Props } from "../screen";
import { GONE } from "../source";
import { Watch } from "../watch";
import { capital, counted } from "../words";
import { Board } from "./board";
import { Button, Choice } from "./controls";
import { HandButtons } from "./hand_buttons";
import { Overlay } from "./overlay";
import { Settings } from "./settings";

const COURSES = { lesson: "Lesson", exercise: "Exercises", task: "Exercise" };

export function Page({ app, screen, alert }: Props & { alert: string }) {
  const { mode, tab, isAside } = app;
  const task = mode instanceof Task && mode;
  const tabs = {
    lesson: COURSES[app.course?.name ?? data.opens ?? "lesson"],
    watch: "Watch",
    hand: "By hand",
  };
  return (
    <>
      <header>
        <h1>mechsim</h1>
        <nav aria-label="Mode">
          {app.setup &&
            (Object.keys(tabs) as Tab[]).map((name) => (
              <Button key={name} pressed={name === tab} act={() => name !== tab && app.show(name)}>
                {tabs[name]}
              </Button>
            ))}
        </nav>
        <div class="row">
          {task && (
            <output aria-label="Score">{`${task.course.score} of ${task.course.spec.exercises.length}`}</output>
          )}
          <Button pressed={isAside} act={() => Object.assign(app, { isAside: !app.isAside })}>
            {task ? "Record" : "Settings"}
          </Button>
        </div>
      </header>
      <main class={tab}>
        <section id="stage" aria-label="The machine">
          <Picture app={app} screen={screen} />
          {task && <Callout task={task} screen={screen} />}
          <Cameras app={app} screen={screen} />
          <Notices app={app} alert={alert} />
        </section>
        {!task && (
          <>
            <p id="caption" aria-live={mode instanceof Watch && mode.playing ? "off" : "polite"}>
              {mode.caption}
            </p>
            <section id="bar">
              {mode instanceof Watch ? <Transport watch={mode} /> : <HandButtons app={app} />}
            </section>
          </>
        )}
        <aside key={`${task ? task.exercise.name : ""} ${isAside}`}>
          {task && (isAside ? <RecordPanel app={app} task={task} /> : <TaskPanel app={app} task={task} />)}
          {!task && (isAside ? <Settings app={app} screen={screen} /> : <Board app={app} />)}
        </aside>
      </main>
    </>
  );
}

function Picture({ app, screen }: Props) {
  const { stage } = screen;
  if (!stage) {
    return (
      <p class="apology" role="alert">
        This browser has no WebGL, so the machine cannot be drawn. It still runs, and the matrices and the
        caption follow it.
      </p>
    );
  }
  const hold = (holder: HTMLElement | null) =>
    void (stage.canvas.isConnected || holder?.append(stage.canvas));
  return (
    <>
      <div id="picture" role="img" aria-label={`The ${app.mode.machine.spec.name} machine`} ref={hold} />
      {screen.isDrawn && <Overlay app={app} screen={screen} stage={stage} />}
    </>
  );
}

function Cameras({ app: { mode }, screen }: Props) {
  const [{ camera, row }, rows] = [screen.view, mode.frame.labels.rows];
  const reset = <Button act={() => screen.look({})}>Reset view</Button>;
  if (mode instanceof Task)
    return (
      <div id="reset" style={{ top: `${screen.view.top}px` }}>
        {reset}
      </div>
    );
  return (
    <div id="cameras">
      <Choice
        name="Camera"
        hidden
        value={camera}
        among={[OVERVIEW, ...Object.keys(mode.machine.spec.legend.cameras)]}
        act={(camera) => screen.look({ camera })}
      />
      {camera === SIDE && (
        <Choice
          name="Row"
          value={String(row)}
          among={{ ...rows }}
          act={(row) => screen.look({ row: Number(row) })}
        />
      )}
      {reset}
    </div>
  );
}

function Notices({ app, alert }: { app: App; alert: string }) {
  const { mode, setup } = app;
  const news: News[] = [...app.news];
  if (mode instanceof Watch && mode.recording.failure && mode.recording.failure !== GONE) {
    news.push({ kind: "error", text: `This run cannot be shown: ${mode.recording.failure}.` });
  }
  if (alert) news.push({ kind: "error", text: alert });
  const standing =
    mode instanceof Task
      ? mode.course.isKept
        ? []
        : [NOT_KEPT]
      : (setup?.warnings ?? []).map((text) => capital(`${text}.`));
  news.push(
    ...standing
      .filter((text) => !app.dismissed.includes(text))
      .map((text): News => ({ kind: "warning", text })),
  );
  return (
    <div id="news" role="status">
      {news.map(({ kind, text }) => (
        <p key={text} class={kind}>
          {text}
        </p>
      ))}
    </div>
  );
}

function Transport({ watch }: { watch: Watch }) {
  const { frames, finished, progress } = watch.recording;
  const { seconds, operations } = watch.frame;
  return (
    <div class="row">
      <Button act={() => watch.stepBack()}>Step back</Button>
      <Button main act={() => watch.toggle()}>
        {watch.playing ? "Pause" : watch.isAtEnd ? "Again" : "Play"}
      </Button>
      <Button act={() => watch.step()}>Step</Button>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={`${seconds.toFixed(2)} seconds`}
        max={Math.max(frames.length - 1, 1)}
        value={watch.at}
        onInput={(event) => watch.seek(Math.min(event.currentTarget.valueAsNumber, frames.length - 1))}
      />
      <span id="status">
        {finished ? "" : `Simulating… ${Math.round(100 * progress)}% · `}
        {seconds.toFixed(2)} s · {counted(operations, "operation")}
      </span>
    </div>
  );
}
