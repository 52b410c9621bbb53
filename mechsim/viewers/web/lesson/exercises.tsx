// The kinds of exercise that a teacher can set. The machine runs on each answer, and what it shows is the mark.

import { differing, flipped, has, onesOf } from "../bits";
import { GridOfA, GridOfB, GridOfProduct, Grids } from "../ui/board";
import { Button } from "../ui/controls";
import { Graph } from "../ui/graph";
import { Grid } from "../ui/grid";
import { capital } from "../words";
import { Actions, isSolved, type TaskProps } from "./actions";
import { isMended, reasonFor, TRIAL } from "./kinds";

function Run({ app, task, asked }: TaskProps & { asked?: string }) {
  return (
    <Actions app={app} task={task}>
      <Button main={!isSolved(task)} off={task.isBusy} act={() => task.ask(asked ?? task.draft)}>
        {task.exercise.words.run ?? "Run the machine"}
      </Button>
    </Actions>
  );
}

/** Bits that the product is to equal, with a mark wherever it does not. */
function Wanted({
  task,
  name,
  bits,
  act,
}: {
  task: TaskProps["task"];
  name: string;
  bits: string[];
  act?: typeof task.flipDraft;
}) {
  const { labels, product } = task.frame;
  const missed = differing(bits, product);
  return (
    <Grid
      name={name}
      rows={labels.rows}
      columns={labels.columns}
      entry={(i, k) => [bits[i][k], has(missed, i, k) && "wrong"]}
      act={act}
    />
  );
}

export function Predict({ app, task }: TaskProps) {
  const [{ b, product }, { words }, guess] = [task.frame, task.exercise, task.draft.split(",")];
  const [, ...others] = task.shown ? differing(guess, product) : []; // the caption has the first
  return (
    <>
      {others.length > 0 && (
        <ul class="reasons" aria-label="The other wrong cells">
          {others.map((cell) => (
            <li key={`${cell.row} ${cell.column}`}>{reasonFor(task, cell)}</li>
          ))}
        </ul>
      )}
      <Grids columns={b.length + 3 * b[0].length}>
        <GridOfA mode={task} name="A" />
        <GridOfB mode={task} name={words.b} />
        <Wanted task={task} name="Prediction" bits={guess} act={task.flipDraft} />
        <GridOfProduct mode={task} name={words.product} />
      </Grids>
      <Run app={app} task={task} />
    </>
  );
}

/** Find the v, or the A, that gives a goal. */
export function Find({ app, task }: TaskProps) {
  const [{ b }, isVector] = [task.frame, task.exercise.kind === "choose"];
  return (
    <>
      <Grids columns={b.length + 3 * b[0].length}>
        <GridOfA mode={task} name="A" act={isVector ? undefined : task.flipDraft} />
        <GridOfB mode={task} name={isVector ? "v" : "B"} act={isVector ? task.flipDraft : undefined} />
        <Wanted task={task} name="Goal" bits={task.variant.goal ?? []} />
        <GridOfProduct mode={task} name={isVector ? "A·v" : "A·B"} />
      </Grids>
      <Run app={app} task={task} />
    </>
  );
}

/** Replace a part. The machine then tests itself with each input in turn, which should give back A. */
export function Repair({ app, task }: TaskProps) {
  const { machine, frame, draft, isBusy, shown } = task;
  const { column, row, output } = machine.roles;
  const isTest = (task.asked ?? shown?.asked ?? TRIAL) !== TRIAL;
  return (
    <>
      <Grids columns={2 * frame.b.length + 1}>
        <GridOfA mode={task} name="A" />
        <Grid
          name="v"
          rows={frame.labels.inner}
          columns={["0"]}
          entry={(j) => [draft.split(",")[j], !isTest && "active"]}
          act={task.flipDraft}
        />
        <GridOfProduct mode={task} name={isTest ? "Self-test" : "A·v"} />
      </Grids>
      <div class="row suspects">
        {[column, row, output].map((kind) => (
          <fieldset key={kind}>
            <legend>Replace {kind}</legend>
            {machine.ofKind(kind).map(({ name, title }, number) => (
              <Button
                key={name}
                name={capital(title)}
                off={isBusy || isMended(task)}
                act={() => task.ask(name)}
              >
                {number}
              </Button>
            ))}
          </fieldset>
        ))}
      </div>
      <Run app={app} task={task} asked={TRIAL} />
    </>
  );
}

/** A search, in which each output of the machine is its next input. */
export function Reach({ app, task }: TaskProps) {
  const { frame, variant, draft, isBusy } = task;
  const [nodes, source] = [frame.labels.rows, variant.b.indexOf("1")];
  const asked = isBusy ? onesOf(frame.b.join("")) : [source];
  const found = onesOf(task.shown?.shown ?? frame.product[0] ?? "");
  const toggle = (column: number) => task.edit(flipped([task.draft], { row: 0, column })[0]);
  return (
    <>
      <div class="reach">
        <Graph nodes={nodes} edges={variant.a} lit={{ asked, found, triangles: [], paths: [] }} />
        <div class="row">
          {nodes.map(
            (name, node) =>
              node !== source && (
                <Button key={name} pressed={draft[node] === "1"} off={isBusy} act={() => toggle(node)}>
                  {name}
                </Button>
              ),
          )}
        </div>
      </div>
      <Run app={app} task={task} />
    </>
  );
}
