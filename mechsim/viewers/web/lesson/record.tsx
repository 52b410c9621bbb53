// A short record of the answers, to hand to a teacher, and the way to start again.

import { useState } from "preact/hooks";
import { offer } from "../source";
import { Button } from "../ui/controls";
import type { TaskProps } from "./actions";

export const NOT_KEPT =
  "Your answers cannot be stored here, and will go with the tab. Copy the record before you leave.";

export function RecordPanel({ app, task: { course } }: TaskProps) {
  const [student, setStudent] = useState("");
  const [isErasing, setErasing] = useState(false);
  const text = course.record(student.trim());
  async function copy(): Promise<void> {
    document.querySelector<HTMLTextAreaElement>("#record textarea")?.select();
    try {
      await navigator.clipboard.writeText(text);
      app.tell("note", "The record is copied.");
    } catch {
      app.tell("note", "This browser lets no page copy. The record is selected, so that you can.");
    }
  }
  function erase(): void {
    course.startAgain();
    app.show("lesson");
  }
  return (
    <div id="record">
      <label>
        <span>Your name</span>
        <input type="text" value={student} onInput={(event) => setStudent(event.currentTarget.value)} />
      </label>
      <textarea aria-label="Your answers" readOnly value={text} />
      <div class="row">
        <Button act={copy}>Copy</Button>
        <Button act={() => offer(new Blob([`${text}\n`], { type: "text/plain" }), "record.txt")}>
          Download
        </Button>
        {!course.isOnSite && (
          <Button once main={isErasing} act={isErasing ? erase : () => setErasing(true)}>
            {isErasing ? "Erase my answers" : "Start again"}
          </Button>
        )}
      </div>
      <p class="hint">
        {!course.isKept
          ? NOT_KEPT
          : course.isOnSite
            ? "Your course's site keeps your answers."
            : "This browser keeps your answers."}
      </p>
    </div>
  );
}
