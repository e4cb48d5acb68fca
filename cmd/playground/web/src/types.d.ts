// The types of the playground. Those that it shares with the report are in data.d.ts.

/** The fields that settings.js adds. */
interface State {
  code: string | null;
  values: string;
  input: string;
  passes: string;
  versus: string;
  registers: number;
  title: string;
  book: string;
  integers: "wrap" | "unbounded" | null;
  solver: string | null;
  order: string | null;
  context: number | null;
  phis: string | null;
  "basic-blocks": boolean | null;
  "numbered-definitions": boolean | null;
  "bit-vectors": boolean | null;
  comparisons: boolean | null;
  "widen-to-constants": boolean | null;
  "live-out": string;
  "blank-all": boolean;
  indentation: boolean;
  "brace-comments": boolean;
}

/** A field that a book may set. */
type Convention = "integers" | "solver" | "order" | "context" | "phis" | "basic-blocks" | "numbered-definitions" | "bit-vectors" | "comparisons" | "widen-to-constants";

/** A worksheet.Options. */
type AnalysisOptions = Record<string, string | number | boolean | string[] | null>;

/** What cmd/playground writes into the page. */
interface Setup {
  examples: Example[];
  card: { title: string; forms: { code: string; meaning: string }[] }[];
  analyses: string[];
  books: { name: string; title: string; options: AnalysisOptions }[];
  placements: string[];
  passes: Record<string, string>;
  levels: Record<string, string[]>;
  solvers: string[];
  orders: string[];
  context: number;
  registers: number;
  exports: { file: string; group: string; title: string }[];
  solutionGroup: string;
  worker: string;
}

interface Example {
  group: string;
  name: string;
  title: string;
  code: string;
  values: string;
  input: string;
}

/** A playground.Request. */
interface CompilerRequest {
  task: "view" | "check" | "facts" | "format" | "mark" | "answers" | "save" | "run";
  text: string;
  layout: boolean;
  braceComments: boolean;
  blankGiven: boolean;
  analysis: AnalysisOptions;
  passes: string[];
  versus: string[];
  registers: number;
  values: string;
  input: string;
  focus?: { view: string; graphs: boolean; quick: boolean; question?: Question };
  line?: number;
  answers?: Answer[];
  export?: string;
  colourSource?: boolean;
}

interface Answer {
  row: string;
  column: string;
  text: string;
}

interface Question {
  unknown: number;
  fact: number;
}

/** A playground.Reply. */
interface Reply {
  error?: string;
  rejected?: boolean;
  data?: PageData;
  diagnostics?: Finding[];
  facts?: LineFacts;
  text?: string;
  marks?: Marks;
  ending?: { executed: number; failure?: string; line?: number };
}

interface Finding {
  severity: "error" | "warning" | "note";
  line: number;
  column: number;
  message: string;
}

interface LineFacts {
  title: string;
  headers: string[];
  rows: { label: string; text: string; cells: string[] }[];
}

/** A mark.Result. */
interface Marks {
  cells: number;
  right: number;
  verdict: string;
  wrong: Mistake[];
  unanswered: Place[];
  notes: string[];
  error?: string;
}

interface Place {
  row: string;
  side: string;
}

interface Mistake extends Place {
  follows: boolean;
  why: string;
}

type ToWorker = { module: WebAssembly.Module } | { request: string };
type FromWorker = { printed: string } | { reply: string } | { crash: string };

/** From Go's wasm_exec.js, in the worker. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** From cmd/playground/wasm, in the worker. */
declare function whilec(request: string, print: (bytes: Uint8Array) => void): string;
