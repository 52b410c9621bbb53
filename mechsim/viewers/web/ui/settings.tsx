// All that can be changed besides the bits. What takes Python is offered only by a served page.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { App } from "../app";
import { data, type Fields, type Setup } from "../data";
import type { Props } from "../screen";
import { download, offer, upload } from "../source";
import { Watch } from "../watch";
import { Matrices, randomised, resized } from "./board";
import { Button, Check, Choice, Field, Form, Upload } from "./controls";

type Job = { app: App; setup: Setup };

const SPEEDS = ["0.25×", "0.5×", "1×", "2×", "5×"];
const SIZES = ["Rows of A", "Columns of A", "Columns of B"];
const LARGEST = 512;
const FILES = { product: "product.csv", replay: "replay.html", scenario: "scenario.toml" };
const FAULT_FIELDS: Record<string, [name: string, usual: number]> = {
  I: ["Row", 0],
  J: ["Column", 0],
  K: ["Column of B", 0],
  TURNS: ["Shift (turns)", 0.2],
  METRES: ["Shift (m)", 0.016],
};

function Section({ name, open, children }: { name: string; open?: boolean; children: ComponentChildren }) {
  return (
    <details open={open}>
      <summary>{name}</summary>
      {children}
    </details>
  );
}

export function Settings({ app, screen }: Props) {
  const { mode, setup } = app;
  return (
    <div id="settings">
      <Matrices app={app} />
      <Section name="View" open>
        {mode instanceof Watch && (
          <Choice
            name="Speed"
            value={`${mode.speed}×`}
            among={SPEEDS}
            act={(text) => Object.assign(mode, { speed: Number.parseFloat(text) })}
          />
        )}
        <Check
          name="Name the parts"
          on={screen.showsNames}
          act={(showsNames) => Object.assign(screen, { showsNames })}
        />
        {setup && (
          <Check
            name="A click flips a bit"
            on={app.clickFlips}
            act={(clickFlips) => Object.assign(app, { clickFlips })}
          />
        )}
      </Section>
      {setup && <Scenarios app={app} setup={setup} />}
      {setup && <MachineOptions app={app} setup={setup} />}
      {setup &&
        data.use === "served" &&
        [MatrixFiles, Faults, Design, Files].map((Part) => <Part key={Part.name} app={app} setup={setup} />)}
      {setup && <Button act={() => app.change(() => data.start, true)}>Reset</Button>}
      <Section name="Licences">
        <p class="hint">This page holds mechsim, MuJoCo, three.js and Preact.</p>
        <Button
          act={() =>
            offer(new Blob([document.getElementById("licences")?.textContent ?? ""]), "licences.txt")
          }
        >
          Download their licences
        </Button>
      </Section>
    </div>
  );
}

function Scenarios({ app, setup }: Job) {
  const groups = [...new Set(data.scenarios.map(({ group }) => group))];
  return (
    <Section name="Scenarios">
      {groups.map((name) => (
        <Section key={name} name={name}>
          {data.scenarios
            .filter(({ group }) => group === name)
            .map(({ description, fields }) => (
              <Button
                key={fields.scenario}
                pressed={fields.scenario === setup.fields.scenario}
                act={() => app.change(({ engine }) => ({ ...fields, engine }), true)}
              >
                <b>{fields.scenario}</b> {description}
              </Button>
            ))}
        </Section>
      ))}
    </Section>
  );
}

function MachineOptions({ app, setup: { fields, can_bend, labels } }: Job) {
  const set = (key: string) => (value: string) => app.change((fields) => ({ ...fields, [key]: value }));
  const isServed = data.use === "served";
  const problems = isServed ? data.choices.problems : ["product", "reach", "closure"];
  return (
    <Section name={isServed ? "Engine and problem" : "Graph problems"}>
      {isServed && (
        <Choice name="Engine" value={fields.engine} among={data.choices.engines} act={set("engine")} />
      )}
      {isServed && can_bend && (
        <Check
          name="Bending"
          on={fields.parts === "elastic"}
          act={(on) => set("parts")(on ? "elastic" : "rigid")}
        />
      )}
      <Choice name="Problem" value={fields.problem} among={problems} act={set("problem")} />
      {fields.problem === "reach" && (
        <Choice name="From node" value={fields.from} among={{ ...labels.rows }} act={set("from")} />
      )}
    </Section>
  );
}

function MatrixFiles({ app, setup }: Job) {
  // It is read at the press, which may come before the page has been drawn again.
  const edit = (change: (fields: Fields, name: string) => Fields | Promise<Setup>) => {
    const name = app.which.toLowerCase();
    app.change((fields) => change(fields, name));
  };
  const [a, b] = [setup.fields.a.split(","), setup.fields.b.split(",")];
  const resize = (values: Fields) =>
    app.change((fields) => {
      const [rows, inner, columns] = SIZES.map((size) => Number(values[size]));
      if ([rows, inner, columns].every((n) => Number.isInteger(n) && n > 0 && n <= LARGEST))
        return resized(fields, rows, inner, columns);
      throw new Error(`each size must be a whole number from 1 to ${LARGEST}`);
    });
  const read = (file: File, values: Fields) => {
    const { "Read as": format, Header: header, Columns: columns, Sheet: sheet, Directed: directed } = values;
    edit((fields, name) =>
      upload(fields, name.toUpperCase(), file, { format, header, columns, sheet, directed }),
    );
  };
  return (
    <Section name="Matrices">
      <Form button="Resize" act={resize}>
        {[a.length, b.length, b[0].length].map((size, n) => (
          <Field key={SIZES[n]} name={SIZES[n]} value={size} />
        ))}
      </Form>
      <Choice
        name="Change"
        value={app.which}
        among={["A", "B"]}
        act={(which) => Object.assign(app, { which })}
      />
      <Button act={() => edit((fields, name) => ({ ...fields, [name]: fields[name].replaceAll("1", "0") }))}>
        Clear
      </Button>
      <Button act={() => edit(randomised)}>Randomise</Button>
      <Form
        button="Use what is pasted"
        act={(values) => read(new File([values.Paste], "the pasted text"), values)}
      >
        <Choice name="Read as" among={data.choices.formats} />
        <Choice name="Header" among={["auto", "yes", "no"]} />
        <Choice name="Directed" among={["auto", "yes"]} />
        <Field name="Columns" />
        <Field name="Sheet" />
        <Upload name="Upload a matrix" act={read} />
        <textarea name="Paste" aria-label="Paste" placeholder="Or paste one here" />
      </Form>
    </Section>
  );
}

function Faults({ app, setup: { fault_kinds, fields } }: Job) {
  const [chosen, choose] = useState("");
  const kind = chosen in fault_kinds ? chosen : Object.keys(fault_kinds)[0];
  const asked = fault_kinds[kind].map((letter) => FAULT_FIELDS[letter]);
  const set = (faults: string) => app.change((fields) => ({ ...fields, faults }));
  return (
    <Section name="Faults">
      <Form
        button="Add"
        act={(values) => set(`${fields.faults} ${kind}:${asked.map(([name]) => values[name].trim())}`)}
      >
        <Choice name="Kind" value={kind} among={Object.keys(fault_kinds)} act={choose} />
        {asked.map(([name, usual]) => (
          <Field key={name} name={name} value={usual} />
        ))}
      </Form>
      <p class="hint">{fields.faults || "No faults."}</p>
      <Button act={() => set("")}>Clear all</Button>
    </Section>
  );
}

function Design({ app, setup: { design } }: Job) {
  const [key, choose] = useState("segment.length");
  const [value, unit] = design[key];
  const name = unit ? `Value (${unit})` : "Value";
  const apply = (values: Fields) =>
    app.change((fields) => ({ ...fields, set: `${fields.set} ${key}=${values[name].replaceAll(" ", "")}` }));
  return (
    <Section name="Design">
      <Form button="Apply" act={apply}>
        <Choice name="Key" value={key} among={Object.keys(design)} act={choose} />
        <Field key={key} name={name} value={value} />
      </Form>
    </Section>
  );
}

function Files({ app, setup }: Job) {
  const isGraph = setup.fields.problem !== "product";
  const warn = (text: string) => text && app.tell("warning", text);
  const refused = (error: Error) => app.tell("error", `Not downloaded: ${error.message}.`);
  return (
    <Section name="Save and open">
      {Object.entries(FILES).map(([what, name]) => (
        <Button
          key={what}
          act={() =>
            download(setup.fields, what, what === "product" && isGraph ? "answer.csv" : name).then(
              warn,
              refused,
            )
          }
        >
          Download the {what}
        </Button>
      ))}
      <Upload
        name="Upload a scenario"
        act={(file) => app.change((fields) => upload(fields, "scenario", file), true)}
      />
    </Section>
  );
}
