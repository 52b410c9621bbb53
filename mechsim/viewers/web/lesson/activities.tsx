// The steps that only the lesson has. Each asks for a prediction, and then lets the machine show.

import { IN_PLACE } from "../data";
import { GridOfA, GridOfB, GridOfProduct, Grids } from "../ui/board";
import { Button } from "../ui/controls";
import { Actions, type TaskProps } from "./actions";
import { casesShown, countsOf } from "./kinds";
import { Plot } from "./plot";

function Choices({ task, off }: { task: TaskProps["task"]; off: boolean }) {
  return task.exercise.choices?.map((guess) => (
    <Button key={guess} pressed={guess === task.draft} off={off} act={() => task.edit(guess)}>
      {guess}
    </Button>
  ));
}

/** One row of A against one v, for each case of a table. */
export function Cases({ app, task }: TaskProps) {
  const [{ variants }, runs, at] = [task.exercise, casesShown(task), Number(task.draft)];
  const next = variants
    .map((_, n) => (at + n + 1) % variants.length)
    .find((n) => n !== at && !runs[n]?.right);
  const rows = {
    a: variants.map(({ a }) => a[0]),
    v: variants.map(({ b }) => b.join("")),
    switch: runs.map((run) => run?.shown || "?"),
  };
  const predict = (bit: string, words: string) => (
    <Button
      main={!task.shown}
      off={task.isBusy || task.shown?.right}
      act={() => task.ask(`${task.draft} ${bit}`)}
    >
      {words}: {bit}
    </Button>
  );
  const onward = next !== undefined && {
    name: "Next case",
    off: !task.shown,
    act: () => task.edit(String(next)),
  };
  return (
    <>
      <table class="cases" aria-label="Cases">
        <thead>
          <tr>
            <td />
            {variants.map((_, n) => (
              <th key={n} scope="col">
                <Button pressed={n === at} off={task.isBusy} act={() => task.edit(String(n))}>
                  Case {n + 1}
                </Button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(rows).map(([name, cells]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {cells.map((text, n) => (
                <td key={n} aria-current={n === at}>
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <Actions app={app} task={task} onward={onward || undefined}>
        {predict("1", "It jams")}
        {predict("0", "It runs free")}
      </Actions>
    </>
  );
}

export function Crank({ app, task }: TaskProps) {
  const turns = task.machine.setting(task.shaft, task.frame);
  return (
    <>
      <Grids columns={3 * task.frame.b.length}>
        <GridOfA mode={task} name="A" />
        <GridOfB mode={task} name="B" />
        <GridOfProduct mode={task} name="Product" />
      </Grids>
      <Actions app={app} task={task}>
        <Choices task={task} off={turns > IN_PLACE && !task.shown} />
        <Button
          main={Boolean(task.byHand)}
          off={!task.byHand}
          act={() => task.byHand?.act("work", task.shaft.name)}
        >
          Turn once
        </Button>
      </Actions>
    </>
  );
}

/** Each size of machine counts the operations of one whole product. */
export function Count({ app, task }: TaskProps) {
  const counts = countsOf(task);
  const isAbove = Object.entries(counts).some(([size, count]) => count > Number(size) ** 3);
  return (
    <>
      <div class="counting">
        <Plot counts={counts} />
        <div class="row">
          <Choices task={task} off={task.isBusy} />
          <p class="hint">{isAbove && task.say("above")}</p>
        </div>
      </div>
      <Actions app={app} task={task}>
        {task.exercise.variants.map(({ a: { length: size } }) => (
          <Button key={size} off={task.isBusy || !task.draft} act={() => task.ask(String(size))}>
            {size}×{size}
          </Button>
        ))}
      </Actions>
    </>
  );
}
