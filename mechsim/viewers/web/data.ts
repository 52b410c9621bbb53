// What Python tells the page. `viewers/page/` writes it, in metres, radians, newtons and seconds.

export type Vec3 = [number, number, number];
/** Rows of digits, such as "101". A product is kept as its columns. */
export type Bits = string[];
/** A job, or those of its fields that an address states. */
export type Fields = Record<string, string>;
export type Labels = Record<"rows" | "inner" | "columns", string[]>;
export type Role = "entry" | "input" | "column" | "row" | "output";
export type Operation =
  "load_matrix" | "read_vector" | "activate_columns" | "evaluate_rows" | "report_output" | "reset_output";

export interface Shape {
  form: "box" | "cylinder" | "sphere" | "pierced" | "mesh";
  size: Vec3;
  centre: Vec3;
  rpy: Vec3;
  material: { name: string; colour: Vec3 };
  holes: [count: number, diameter: number] | null;
  /** Of a mesh: x, y and z of each corner of each triangle. */
  surface: number[] | null;
  opaque: boolean;
}

export interface PartSpec {
  name: string;
  whole: string;
  kind: string;
  row: number | null;
  column: number | null;
  slot: number | null;
  title: string;
  about: string;
  parent: string | null;
  /** What a hand works when it takes hold of this part. */
  handle: string | null;
  look: number;
  origin: Vec3;
  rpy: Vec3;
  type: "prismatic" | "revolute" | "continuous";
  axis: Vec3;
  lower: number;
  span: number;
  start: number;
  moves: boolean;
  has_stops: boolean;
  mimics: [leader: string, ratio: number] | null;
  detent: number;
  effort_error: number;
}

export interface Move {
  kind: string;
  to: "lower" | "upper" | "given" | "inputs" | "columns";
  order: string;
  followers: string;
  may_jam: boolean;
  resets: boolean;
}

export type Mark = { part: string; point: Vec3; text?: string; row?: number | null };

export interface MachineSpec {
  name: string;
  shape: [number, number];
  /** How many columns of B it takes at once. */
  batch: number;
  pitch: number;
  cycle: {
    roles: Record<Role, string>;
    jamming: string;
    operations: Record<Operation, { caption: string; moves: Move[] }>;
  };
  legend: Record<"opening" | "tester" | "stopped" | "frame", string> &
    Record<"purposes" | "not_by_hand", Fields> &
    Record<"eye" | "tall_eye" | "output_tag", Vec3> & {
      pace: number;
      across: number;
      cameras: Record<string, Vec3>;
    };
  plurals: Fields;
  buttons: { label: string; kind: string; moves: Record<string, Move["to"]> }[];
  parts: PartSpec[];
  looks: Shape[][];
  marks: Record<"rows" | "columns" | "faults", Mark[]>;
}

export type Drive = { effort: number; speed: number; ramp: number };

/** `machines/thresholds.py` explains these. */
export type Thresholds = Record<
  "creep" | "follower_creep" | "glance" | "stall" | "patience" | "arrived" | "in_place" | "readable",
  number
>;

/** `machines/plan.py` explains this. */
export interface PlanStep
  extends Omit<Move, "followers">,
    Record<"parts" | "followers" | "inputs" | "pushed", string[]> {
  operation: Operation;
  action: "drive" | "switch" | "hold" | "release" | "read";
  slot: number;
  pressed: number;
  drive: Drive | null;
  thresholds: Thresholds;
  if_out_of_place: boolean;
  lets_go: boolean;
  cams: PlanStep[];
  at: number;
}

export type Timestep = { seconds: number; margin: number; weight: number };

/** `engines/mujoco/steps.py` explains these. */
export interface Elastic {
  /** Parts take up their weight in these. */
  settling: Timestep[];
  margin: number;
  spring_backs: Record<string, number>;
  kinks: Record<string, number>;
  touching: number;
  split: number;
  shortest: number;
}

export interface Physics {
  mjcf: string;
  iterations: number;
  sleeps: boolean;
  step: Timestep;
  elastic: Elastic | null;
  tilt: { bed: string; gravity: number; moment: Vec3; shifts: Record<string, Vec3> } | null;
  beams: { threshold: number; ends: [Vec3, Vec3][]; rays: Vec3[] } | null;
  plan: Record<"start" | "loading" | "batch" | "clearing", PlanStep[]>;
  hand_force: number;
  sequential: boolean;
}

export type Factors = { a: Bits; b: Bits; labels: Labels };

export interface Setup extends Factors {
  machine: MachineSpec;
  physics?: Physics;
  /** Why there is no `physics`. */
  refusal?: string;
  /** The whole job. */
  fields: Fields;
  design: Record<string, [value: string, unit: string]>;
  fault_kinds: Record<string, string[]>;
  can_bend: boolean;
  notes: string[];
  warnings: string[];
}

export type Block = { row: number; column: number; point: Vec3; newtons: number; by_entry: boolean };
export type Beam = { row: number; start: Vec3; end: Vec3; width: number; seen: boolean };
export type Lit = { asked: number[]; found: number[]; triangles: number[][]; paths: Bits };
export type Cell = { row: number; column: number };
export type Wrong = Cell & { round: number; cause: string };

/** The machine at one instant. */
export interface Frame extends Factors {
  joints: Float32Array;
  blocks: Block[];
  beams: Beam[];
  product: Bits;
  /** Which product of a graph problem this is. */
  round: number;
  operation: Operation | null;
  column: number | null;
  /** It is the last frame of its operation. */
  closing: boolean;
  seconds: number;
  operations: number;
  caption: string;
  lit?: Lit | null;
}

export interface Message {
  machine?: MachineSpec;
  frame?: Partial<Frame>;
  moved?: number[];
  to?: number[];
  wrong?: Wrong;
  progress?: number;
  finished?: boolean;
  error?: string;
}

/** Each is also the field of the address that opens it. */
export type CourseName = "lesson" | "exercise" | "task";
export type Variant = { a: Bits; b: Bits; goal?: Bits; fault?: string; broken?: string };

/** A step of `viewers/page/lesson.toml`, or one of a teacher's set. */
export interface Exercise {
  name: string;
  title: string;
  kind: "cases" | "crank" | "count" | "predict" | "choose" | "build" | "repair" | "reach";
  text: string;
  machine: string;
  variants: Variant[];
  words: Fields;
  labels?: (string[] | null)[];
  part?: string;
  camera?: string;
  names?: Fields;
  choices?: string[];
}

export type CourseSpec = { id: string; title: string; first_try: boolean; exercises: Exercise[] };

interface PageData {
  use: "saved" | "served" | "replay";
  phrases: Fields;
  constants: Record<string, number>;
  pace: { fps: number; interval: number; pauses: Record<string, number> };
  start: Fields;
  /** The job with every option at its default. */
  usual: Fields;
  opens: CourseName | null;
  machines: string[];
  scenarios: { description: string; group: string; fields: Fields }[];
  choices: Record<"engines" | "problems" | "formats", string[]>;
  graph?: { problem: string; edges: Bits };
  // The rest is packed.
  engine: string;
  recording: string;
  setups: Fields;
  courses: Partial<Record<CourseName, string>>;
  benches: Fields;
}

export const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");
export const {
  DIVERGED,
  IN_PLACE,
  MOST_COLUMNS,
  PUSH_BACK,
  READABLE,
  SAME_GRAVITY,
  SEATING_SPEED,
  SERVO_GAIN,
  SLIPPING,
} = data.constants;

export function unpack(text: string): Response {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
