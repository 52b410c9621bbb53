// An exercise's text beside the part that it names, and the panel with its task.

import { useLayoutEffect, useRef } from "preact/hooks";
import { clamp } from "../bits";
import type { Screen } from "../screen";
import { Button } from "../ui/controls";
import { capital } from "../words";
import type { TaskProps } from "./actions";
import { Cases, Count, Crank } from "./activities";
import { Find, Predict, Reach, Repair } from "./exercises";
import { MARKS } from "./progress";
import type { Task } from "./task";

const ACTIVITIES = {
  cases: Cases,
  crank: Crank,
  count: Count,
  predict: Predict,
  choose: Find,
  build: Find,
  repair: Repair,
  reach: Reach,
};
const WIDEST = 560; // pixels of a text

export function Callout({ task, screen }: { task: Task; screen: Screen }) {
  const [{ stage, view }, { part, title, text }] = [screen, task.exercise];
  const at = part && screen.isDrawn && stage?.project(stage.locate(task.markOf(part)));
  // The text keeps its place while its part moves, so that it can be read.
  const width = stage?.size.x ?? 0;
  const left = Math.max(width - WIDEST, 0) / 2;
  return (
    <>
      {at && (
        <svg class="leader" aria-hidden="true">
          <path d={`M${clamp(at.x, left + 30, width - left - 30)} ${view.top - 8}L${at.x} ${at.y}`} />
          <circle cx={at.x} cy={at.y} r={task.byHand ? 17 : 4} class={task.byHand ? "handle" : ""} />
        </svg>
      )}
      <div class="callout" style={{ maxWidth: `${WIDEST}px` }}>
        <p>
          {!part && <b aria-hidden="true">{title} </b>}
          {text}
        </p>
      </div>
    </>
  );
}

export function TaskPanel({ app, task }: TaskProps) {
  const { course, exercise } = task;
  const [Activity, heading] = [ACTIVITIES[exercise.kind], useRef<HTMLHeadingElement>(null)];
  useLayoutEffect(() => {
    heading.current?.focus({ preventScroll: true }); // so that Tab goes on to the task
    document
      .querySelector(".steps [aria-pressed=true]")
      ?.scrollIntoView({ block: "nearest", inline: "center" });
  }, []);
  const mark = course.markOf(exercise);
  return (
    <>
      {course.spec.exercises.length > 1 && (
        <nav aria-label="Steps" class="steps">
          {course.spec.exercises.map((one, n) => {
            const [sign, words] = MARKS[course.markOf(one)];
            return (
              <Button
                key={one.name}
                name={`${n + 1}. ${one.title}, ${words}`}
                pressed={one === exercise}
                act={() => one !== exercise && app.show("lesson", one.name)}
              >
                <span class={`is-${course.markOf(one)}`}>{sign || n + 1}</span>
              </Button>
            );
          })}
        </nav>
      )}
      <h2 tabIndex={-1} ref={heading}>
        {exercise.title}
      </h2>
      <p id="caption" aria-live={task.isBusy ? "off" : "polite"}>
        {task.caption}
      </p>
      <Activity app={app} task={task} />
      <p class="hint standing">{mark !== "untried" && `${capital(MARKS[mark][1])}.`}</p>
    </>
  );
}
