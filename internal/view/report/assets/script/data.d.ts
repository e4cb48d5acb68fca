// The types of what Go writes as report.Data, and of what the scripts share.
// The Go structs say what each field means.

interface PageData {
  pipeline: string;
  source: { language: "while" | "ir"; lines: string[]; refusal?: string };
  flow: Flow;
  stages: Stage[];
  texts: string[];
  lines: number[];
  listings: Listing[];
  readers?: Record<number, number[]>;
  merges?: Record<number, number[]>;
  outcomes: Outcome[];
  registers: { code?: Allocation[]; source?: Allocation[]; refusal?: string };
  cost: { setting: string; notices?: string[] };
  pictures: string[];
}

interface Drawing {
  figures?: Figure[];
  refusal?: string;
}

interface Figure {
  name: string;
  picture: number;
  blocks: number[];
}

interface Flow {
  blocks: Block[];
  procedures: string[];
  drawing: Drawing;
  calls: Drawing;
  analyses: (Analysis | { name: string; title: string; question: string; refusal?: string })[];
  refusal?: string;
}

interface Block {
  name: string;
  text: string;
  line: number;
  lines: number[];
  procedure: number;
}

interface Analysis {
  name: string;
  title: string;
  question: string;
  refusal?: undefined;
  columns: Column[];
  tabular?: boolean;
  blocks?: Block[];
  legend?: string[];
  notes?: string[];
  working?: Working[];
  symbol: string;
  character: string;
  notation?: string[];
  backward: boolean;
  greatest: boolean;
  sets: boolean;
  wrapping?: string;
  wrapped?: number[];
  drawing: Drawing;
  facts: string[];
  values: Value[];
  solution: number[];
  gen?: number[];
  kill?: number[];
  equations?: [string, string][];
  contexts?: Record<number, { name: string; values: [number, number] }[]>;
  universes?: Record<number, number[]>;
  pending?: boolean;
  solver: "kleene" | "round-robin" | "worklist";
  chain?: [number, number][][];
  order?: string;
  visits?: { block: string; left: string }[];
  narrows: number;
  chainRefusal?: string;
  reasons: Record<number, Record<number, { summary: string; path?: number[]; blocks?: number[]; role?: string }>>;
  reasonsRefusal?: string;
}

interface Column {
  key: string;
  heading: string;
  example: string;
  optional?: boolean;
}

interface Working {
  heading: string;
  text: string;
  headers: string[] | null;
  rows: string[][];
}

interface Value {
  facts: number[];
  bare?: boolean;
  unreachable?: boolean;
  everything?: boolean;
  bits?: string;
}

interface Run {
  executed: number;
  complete: boolean;
}

interface Stage {
  name: string;
  summary: string;
  analysis?: string;
  changed: boolean;
  size: number;
  listing: number;
  remarks?: { line: number; message: string; missed?: boolean }[];
  remarksRefusal?: string;
  run?: Run;
}

interface Listing {
  rows: number[];
  drawing: Drawing;
  refusal?: string;
}

interface Outcome {
  name: string;
  passes: { name: string; changed: boolean }[];
  size: number;
  listing: number;
  run?: Run;
  notices?: string[];
}

interface Allocation {
  name: string;
  summary: string;
  places: string[];
  variables: { name: string; place: number; cost: number; degree: number; whySpilled?: string; ranges?: [number, number][] }[];
  rows?: { text: string; line: number; heading?: boolean }[];
  edges?: [number, number][];
  copies?: [number, number][];
  steps?: { action: string; nodes: string; why: string }[];
  refusal?: string;
  rangesRefusal?: string;
  graphRefusal?: string;
}

/** What the reader has chosen. state.js says what each field means. */
interface State {
  view: string;
  line: number;
  analysis: string;
  step: number | null;
  block: number | null;
  fact: number | null;
  side: string;
  layout: "graph" | "table";
  zoom: number | null;
  stage: number | null;
  show: "diff" | "code" | "graph";
  left: number;
  right: number | null;
  as: "code" | "graph";
  colour: "code" | "source";
  body: number | null;
  variable: number | null;
  theme: "light" | "dark" | null;
}

/** A field's first value, and a reader that gives undefined for a text that is no value of it. */
type Field<T> = [T, (text: string) => T | undefined];
type Fields<S> = { [Name in keyof S]: Field<S[Name]> };

/** Reports whether any of the named fields has just changed. */
type Changed = (...names: (keyof State)[]) => boolean;

/** A column of a table on the page. It needs least characters, and has no use for more than most. */
interface TableColumn {
  heading: string;
  least: number;
  most: number;
  cell(row: number): HTMLElement;
}

interface BuiltView {
  element: Element;
  update(changed: Changed): void;
  /** Goes to the next (1) or the previous (-1) of whatever the view steps through. */
  move(by: number): void;
}

interface View {
  name: string;
  title: string;
  build(): BuiltView;
  /** Only a link leads to it, and it has the page to itself. */
  alone?: boolean;
  built?: BuiltView;
  tab?: HTMLElement;
  panel?: HTMLElement;
}

/** What the report and the playground each do in their own way. */
interface Host {
  /** Reports whether the data has all that the open view needs. */
  ready(): boolean;
  /** Leaves out of the address whatever does not belong there. */
  address(chosen: Record<string, string>): Record<string, string>;
  /** Returns what stands above one of the two pipelines. */
  pipelineHead(outcome: Outcome, side: number): Child;
  /** Returns a control for a setting that a view mentions, if the page can change it. */
  control(setting: "integers" | "registers"): Child;
}

/** What may stand in an element. Null, undefined and false stand for nothing. */
type Child = Node | string | number | null | undefined | false | Child[];

/** The element that h makes of a name such as "select.small". */
type ElementNamed<Name extends string> = Name extends `${infer Tag}.${string}`
  ? ElementNamed<Tag>
  : Name extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Name] : HTMLElement;
