// The last row of an exercise: its own buttons, and the way on.

import type { ComponentChildren } from "preact";
import type { App } from "../app";
import { Button } from "../ui/controls";
import { isRight } from "./progress";
import type { Task } from "./task";

export type TaskProps = { app: App; task: Task };
type Onward = { name: string; act: () => unknown; off?: boolean };

export const isSolved = ({ course, exercise }: Task): boolean => isRight(course.markOf(exercise));

function onwardOf({ app, task: { course, exercise } }: TaskProps): Onward {
  const { exercises } = course.spec;
  const [next, isLesson] = [exercises[exercises.indexOf(exercise) + 1], course.name === "lesson"];
  if (next) return { name: isLesson ? "Next step" : "Next", act: () => app.show("lesson", next.name) };
  if (isLesson) return { name: "Go to free play", act: () => app.show("watch") };
  return { name: "Finish", act: () => Object.assign(app, { isAside: true }) };
}

export function Actions({
  app,
  task,
  onward,
  children,
}: TaskProps & { onward?: Onward; children: ComponentChildren }) {
  const { name, act, off } = onward ?? onwardOf({ app, task });
  return (
    <div class="row actions">
      {children}
      <Button once main={onward ? task.shown?.right : isSolved(task)} off={off} act={act}>
        {name}
      </Button>
    </div>
  );
}
