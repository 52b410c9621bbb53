// Where setups and runs come from: the page's own file, or the Python that serves it.

import { parse, range, shapeOf } from "./bits";
import { data, type Fields, type Message, MOST_COLUMNS, type Setup, unpack } from "./data";
import { GraphRun } from "./graph_run";
import type { Recording } from "./recording";
import { counted } from "./words";

const MOST_BYTES = 64 * 2 ** 20;
const SAVED_FIELDS = ["scenario", "machine", "a", "b", "problem", "from"];
export const GONE = "the server is gone. Start mechsim view again, and this page will go on";

const baseOf = (scenario?: string) =>
  scenario ? data.scenarios.find(({ fields }) => fields.scenario === scenario)?.fields : data.start;

/** The shapes of A for which a saved page has this machine. */
export function savedShapes(machine: string): string[] {
  const shapes = Object.keys(data.setups).filter((key) => key.startsWith(`/${machine}/`));
  return shapes
    .map((key) => key.split("/")[2])
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
}

/** The whole job. What the address leaves out is the scenario's, or the command's. */
export function jobOf(address: Fields): Fields {
  const [base, other] = [
    baseOf(address.scenario),
    Object.keys(address).find((key) => !SAVED_FIELDS.includes(key)),
  ];
  if (!base) throw new Error(`there is no scenario called ${address.scenario}`);
  if (other && data.use === "saved")
    throw new Error(`a saved page takes ${SAVED_FIELDS.join(", ")} from its address, and not ${other}`);
  return { ...base, ...address, set: `${base.set} ${address.set ?? ""}`.trim() };
}

/** It states what is not usual too, in case the server is started again with other options. */
export function addressOf(job: Fields): Fields {
  const base = baseOf(job.scenario) ?? data.start;
  const isOwn = (key: string) => !job.scenario && key !== "engine" && job[key] !== data.usual[key];
  const isStated = (key: string) =>
    data.use === "saved"
      ? SAVED_FIELDS.includes(key) && job[key] !== base[key]
      : job[key] !== base[key] || isOwn(key);
  const keys = ["scenario", "machine", "a", "b", ...Object.keys(job).filter(isStated)];
  return Object.fromEntries(keys.filter((key) => key in job).map((key) => [key, job[key]]));
}

/** `last` serves again if only bits differ. */
export async function open(fields: Fields, last?: Setup): Promise<Setup> {
  const [a, b] = [parse("A", fields.a), parse("B", fields.b)];
  const outline = (of: Fields) =>
    String(Object.entries({ ...of, a: shapeOf(of.a.split(",")), b: shapeOf(of.b.split(",")) }).sort());
  if (last && fields.problem === "product" && outline(last.fields) === outline(fields)) {
    return { ...last, a, b, fields, notes: [] };
  }
  if (data.use === "served") return (await ask("open", { fields })).json();
  if (fields.problem === "product" && a[0].length !== b.length)
    throw new Error(`A is ${shapeOf(a)}, so B needs ${a[0].length} rows`);
  if (b[0].length > MOST_COLUMNS) throw new Error(`B may have at most ${MOST_COLUMNS} columns`);
  const setup = await saved(fields, shapeOf(a));
  const stated = Object.fromEntries(Object.entries(fields).filter(([key]) => SAVED_FIELDS.includes(key)));
  const [rows, inner, , columns] = JSON.parse(setup.fields.labels) as (string[] | null)[];
  const labels = {
    rows: named(rows, a.length),
    inner: named(inner, a[0].length),
    columns: named(columns, b[0].length),
  };
  const job = { ...setup, a, b, labels, fields: { ...setup.fields, ...stated } };
  return fields.problem === "product" ? job : { ...job, ...GraphRun.of(job).next() };
}

/** So many labels. Numbers stand in for those that are lacking. */
export function named(labels: string[] | null | undefined, count: number): string[] {
  return range(count).map((index) => labels?.[index] ?? String(index));
}

/** A machine of the default design for an exercise, with every entry at 0. */
export async function openBench(machine: string, a: string[], faults = ""): Promise<Setup> {
  const packed = data.benches[`${machine}/${shapeOf(a)}/${faults}`];
  if (packed) return unpack(packed).json();
  const b = String(Array(a[0].length).fill("0".repeat(a[0].length)));
  if (data.use === "saved" && machine === data.usual.machine)
    throw new Error(`A is ${shapeOf(a)}, and an exercise's may be up to 6×6, or 7×7, or 8×8`);
  const setup = await open({ ...data.usual, machine, a: String(a), b, faults, engine: "mujoco" });
  if (!setup.physics) throw new Error(setup.refusal);
  if (setup.fields.faults !== faults || setup.warnings.length)
    throw new Error(`this page's ${machine} machine is not sound, so it cannot mark an answer`);
  return setup;
}

export async function record(recording: Recording, setup: Setup, grown: () => void): Promise<void> {
  if (data.use === "saved") return recording.simulate(setup, grown);
  const response = await ask("run", { fields: setup.fields }, recording.cancel.signal);
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; !recording.finished; grown()) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk || chunk.done) throw new Error(GONE);
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) recording.take(JSON.parse(line) as Message);
  }
}

/** `what` is "A", "B" or "scenario", and `form` says how to read a matrix. */
export async function upload(fields: Fields, what: string, file: File, form: Fields = {}): Promise<Setup> {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is larger than the limit of ${MOST_BYTES / 2 ** 20} MB`);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([file]));
  await new Promise((loaded) => reader.addEventListener("loadend", loaded));
  const content = String(reader.result).split(",")[1] ?? "";
  return (await ask("upload", { fields, what, name: file.name, content, form })).json();
}

/** Gives a warning if the machine misread a bit. */
export async function download(fields: Fields, what: string, name: string): Promise<string> {
  const response = await ask("download", { fields, what });
  offer(await response.blob(), name);
  const wrong = Number(response.headers.get("X-Misread-Bits"));
  return wrong ? `The machine misread ${counted(wrong, "bit")}, so do not rely on what ${name} holds.` : "";
}

export function offer(content: Blob, name: string): void {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name }).click();
}

export function isServerThere(): Promise<boolean> {
  return fetch("alive").then(Boolean, () => false);
}

async function ask(path: string, body: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(path, { method: "POST", body: JSON.stringify(body), signal }).catch(
    () => undefined,
  );
  if (!response?.ok) throw new Error(response ? (await response.json()).error : GONE);
  return response;
}

function saved({ scenario = "", machine }: Fields, shape: string): Promise<Setup> {
  if (!data.machines.includes(machine)) throw new Error(`the machines are ${data.machines.join(", ")}`);
  const packed = data.setups[`${scenario}/${machine}/${shape}`];
  if (packed) return unpack(packed).json();
  if (scenario)
    throw new Error(`this page has the scenario ${scenario} only on its own machine, at its own size`);
  throw new Error(
    `A is ${shape}, and this page has the ${machine} machine at ${savedShapes(machine).join(", ")}`,
  );
}
