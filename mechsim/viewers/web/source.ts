// Where setups and runs come from: the page's own file, or the Python that serves it.

import { data, type Fields, type Message, type Setup, unpack } from "./data";
import type { Recording } from "./recording";

const MOST_COLUMNS = 256; // of B, in a saved page
const MOST_BYTES = 64 * 2 ** 20;
export const GONE = "the server is gone. Start mechsim view again, and this page will go on";

const shapeOf = (text: string) => `${text.split(",").length}×${text.split(",")[0].length}`;

/** The shapes of A for which a saved page has this machine. */
export function savedShapes(machine: string): string[] {
  const shapes = Object.keys(data.setups).filter((key) => key.startsWith(`/${machine}/`));
  return shapes
    .map((key) => key.split("/")[2])
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
}

/** `last` serves again if only bits differ. What is not `given` is the scenario's, or the command's. */
export async function open(given: Fields, last?: Setup): Promise<Setup> {
  const base = data.scenarios.find(({ fields }) => fields.scenario === given.scenario)?.fields;
  const fields = { ...(base ?? data.start), ...given };
  const outline = (of: Fields) =>
    String(Object.entries({ ...of, a: shapeOf(of.a), b: shapeOf(of.b) }).sort());
  const [a, b] = ["a", "b"].map((name) => parse(name, fields[name]));
  if (last?.options.problem === "product" && outline(last.fields) === outline(fields)) {
    return { ...last, a, b, fields, notes: [] };
  }
  if (data.use === "served") return (await ask("open", { fields })).json();
  if (given.scenario && !base) throw new Error(`there is no scenario called ${given.scenario}`);
  if (a[0].length !== b.length) throw new Error(`A is ${shapeOf(fields.a)}, so B needs ${a[0].length} rows`);
  if (b[0].length > MOST_COLUMNS) throw new Error(`B may have at most ${MOST_COLUMNS} columns`);
  const setup = await saved(fields);
  const columns = [...b[0]].map((_, k) => setup.labels.columns[k] ?? String(k));
  return { ...setup, a, b, fields, labels: { ...setup.labels, columns } };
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

export async function download(fields: Fields, what: string, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await ask("download", { fields, what })).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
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

function parse(name: string, text: string): string[] {
  const rows = text.split(",");
  if (rows.every((row) => /^[01]+$/.test(row) && row.length === rows[0].length)) return rows;
  throw new Error(`${name.toUpperCase()} must be rows of 0s and 1s, all of one length, as in 110,011`);
}

function saved({ scenario = "", machine, a, b: _, ...others }: Fields): Promise<Setup> {
  const [other] = Object.keys(others);
  if (other)
    throw new Error(`a saved page takes machine, a, b and scenario from its address, and not ${other}`);
  if (!data.machines.includes(machine)) throw new Error(`the machines are ${data.machines.join(", ")}`);
  const packed = data.setups[`${scenario}/${machine}/${shapeOf(a)}`];
  if (packed) return unpack(packed).json();
  if (scenario)
    throw new Error(`this page has the scenario ${scenario} only on its own machine, at its own size`);
  throw new Error(
    `A is ${shapeOf(a)}, and this page has the ${machine} machine at ${savedShapes(machine).join(", ")}`,
  );
}
