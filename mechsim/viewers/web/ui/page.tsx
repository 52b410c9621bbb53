// The page's layout: the picture, one caption under it, and the matrices or the lesson beside it.

import { useState } from "preact/hooks";
import type { App, News, Tab } from "../app";
import { Lesson } from "../lesson/lesson";
import { Callout, LessonPanel } from "../lesson/panel";
import { OVERVIEW, SIDE } from "../scene/stage";
import type { Props } from "../screen";
import { Watch } from "../watch";
import { capital, counted } from "../words";
import { Board } from "./board";
import { Button, Choice } from "./controls";
import { HandButtons } from "./hand_buttons";
import { Overlay } from "./overlay";
import { Settings } from "./settings";

const TABS: Record<Tab, string> = { lesson: "Lesson", watch: "Watch", hand: "By hand" };

export function Page({ app, screen, alert }: Props & { alert: string }) {
  const [isSetting, setSetting] = useState(false);
  const { mode, tab } = app;
  const lesson = mode instanceof Lesson && mode;
  return (
    <>
      <header>
        <h1>mechsim</h1>
        <nav aria-label="Mode">
          {app.setup &&
            (Object.keys(TABS) as Tab[]).map((name) => (
              <Button key={name} pressed={name === tab} act={() => name !== tab && app.show(name)}>
                {TABS[name]}
              </Button>
            ))}
        </nav>
        {lesson ? (
          <Button act={() => screen.look({})}>Reset view</Button>
        ) : (
          <Button pressed={isSetting} act={() => setSetting(!isSetting)}>
            Settings
          </Button>
        )}
      </header>
      <main class={tab}>
        <section id="stage" aria-label="The machine">
          <Picture app={app} screen={screen} />
          {lesson ? <Callout lesson={lesson} screen={screen} /> : <Cameras app={app} screen={screen} />}
          <Notices app={app} alert={alert} />
        </section>
        {!lesson && (
          <section id="bar">
            <p id="caption" aria-live={mode instanceof Watch && mode.playing ? "off" : "polite"}>
              {mode instanceof Watch ? mode.caption() : mode.frame.caption}
            </p>
            {mode instanceof Watch ? <Transport watch={mode} /> : <HandButtons app={app} />}
          </section>
        )}
        <aside key={lesson ? lesson.step.name : String(isSetting)}>
          {lesson ? (
            <LessonPanel app={app} lesson={lesson} />
          ) : isSetting ? (
            <Settings app={app} screen={screen} />
          ) : (
            <Board app={app} />
          )}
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
      {stage.poses.length === app.mode.machine.parts.length && (
        <Overlay app={app} screen={screen} stage={stage} />
      )}
    </>
  );
}

function Cameras({ app: { mode }, screen }: Props) {
  const [{ camera, row }, rows] = [screen.view, mode.frame.labels.rows];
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
      <Button act={() => screen.look({})}>Reset view</Button>
    </div>
  );
}

function Notices({ app, alert }: { app: App; alert: string }) {
  const { mode, setup } = app;
  const news: News[] = [...app.news];
  if (mode instanceof Watch && mode.recording.failure && !alert) {
    news.push({ kind: "error", text: `This run cannot be shown: ${mode.recording.failure}.` });
  }
  if (alert) news.push({ kind: "error", text: alert });
  if (app.tab !== "lesson" && setup?.warnings.length && !mode.frame.operation) {
    news.push(...setup.warnings.map((text): News => ({ kind: "warning", text: capital(`${text}.`) })));
  }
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
