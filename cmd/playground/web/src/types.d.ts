// The types of the playground. Those that it shares with the report are in data.d.ts.

/** The fields that settings.js adds. */
interface State {
  code: string | null;
  values: string;
  input: string;
  passes: string;
  versus: string;
  registers: number;
  integers: "wrap" | "unbounded";
  solver: string;
  order: string;
  context: number;
  "basic-blocks": boolean;
  "numbered-definitions": boolean;
  "bit-vectors": boolean;
  comparisons: boolean;
  "widen-to-constants": boolean;
  "live-out": string;
  indentation: boolean;
  "brace-comments": boolean;
  answers: string;
}

/** What cmd/playground writes into the page. */
interface Setup {
  examples: Example[];
  passes: Record<string, string>;
  levels: Record<string, string[]>;
  solvers: string[];
  orders: string[];
  context: number;
  registers: number;
  exports: { file: string; group: string; title: string }[];
  worker: string;
}

interface Example {
  group: string;
  name: string;
  code: string;
  values: string;
  input: string;
}

/** A playground.Request. */
interface CompilerRequest {
  task: "view" | "check" | "facts" | "format" | "mark" | "save" | "run";
  text: string;
  layout: boolean;
  braceComments: boolean;
  analysis: {
    analysis: string;
    unbounded: boolean;
    solver: string;
    order: string;
    basicBlocks: boolean;
    context: number;
    liveOut: string[] | null;
    numberedDefinitions: boolean;
    bitVectors: boolean;
    comparisons: boolean;
    widenToConstants: boolean;
  };
  passes: string[];
  versus: string[];
  registers: number;
  values: string;
  input: string;
  focus?: { view: string; graphs: boolean; quick: boolean; question?: Question };
  line?: number;
  cells?: { label: number; exit: boolean; text: string }[];
  export?: string;
  colourSource?: boolean;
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
  headers: [string, string];
  rows: { label: string; text: string; cells: [string, string] }[];
}

/** A mark.Result. */
interface Marks {
  cells: number;
  right: number;
  verdict: string;
  wrong: Mistake[];
  error?: string;
}

interface Mistake {
  label: number;
  side: "in" | "out";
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
