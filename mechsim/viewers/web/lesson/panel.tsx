// A step's text beside the part that it names, and the panel with its task.

import type { App } from "../app";
import { clamp } from "../bits";
import { data } from "../data";
import type { Screen } from "../screen";
import { Button } from "../ui/controls";
import { Cases, Count, Crank, Guess } from "./activities";
import type { Answers, Lesson } from "./lesson";
import { Choose, Mend, Reach } from "./puzzles";

const ACTIVITIES = {
  cases: Cases,
  guess: Guess,
  crank: Crank,
  count: Count,
  choose: Choose,
  mend: Mend,
  reach: Reach,
};
const WIDEST = 500; // pixels of a text

export function Callout({ lesson, screen }: { lesson: Lesson; screen: Screen }) {
  const { stage, view } = screen;
  const isDrawn = stage?.poses.length === lesson.machine.parts.length;
  const { x, y } = isDrawn ? stage.project(stage.locate(lesson.markOf(lesson.step.part))) : { x: 0, y: 0 };
  // The text keeps its place while its part moves, so that it can be read.
  const room = stage?.canvas.clientWidth ?? 0;
  const left = Math.max(room - WIDEST, 0) / 2;
  return (
    <>
      {isDrawn && (
        <svg class="leader" aria-hidden="true">
          <path d={`M${clamp(x, left + 30, room - left - 30)} ${view.top - 8}L${x} ${y}`} />
          <circle cx={x} cy={y} r={lesson.byHand ? 17 : 4} class={lesson.byHand ? "handle" : ""} />
        </svg>
      )}
      <div class="callout" style={{ maxWidth: `${WIDEST}px` }}>
        <p>{lesson.step.text}</p>
      </div>
    </>
  );
}

export function LessonPanel({ app, lesson }: { app: App; lesson: Lesson }) {
  const { step, answers } = lesson;
  const [number, Activity] = [data.lesson.indexOf(step), ACTIVITIES[step.activity]];
  const next = data.lesson[number + 1];
  return (
    <>
      <nav aria-label="Steps" class="steps">
        {data.lesson.map(({ name, title }, n) => {
          const isDone = (app.answers[name] as Answers | undefined)?.isDone;
          return (
            <Button
              key={name}
              name={`${n + 1}. ${title}${isDone ? ", done" : ""}`}
              pressed={n === number}
              act={() => app.show("lesson", name)}
            >
              {isDone ? "✓" : n + 1}
            </Button>
          );
        })}
      </nav>
      <h2>{step.title}</h2>
      <Activity key={step.name} lesson={lesson} />
      <div class="row onward">
        {next && <Button act={() => app.show("watch")}>Skip to free play</Button>}
        <Button main={answers.isDone} act={() => app.show(next ? "lesson" : "watch", next?.name)}>
          {next ? "Next step" : "Go to free play"}
        </Button>
      </div>
    </>
  );
}
