// The playground's part of the state, and the requests that carry it.
// A field has the name of the command line's flag, where there is one.

import { passesOn, readPipeline } from "./pipeline.js";
import { setup } from "./setup.js";

export const [fewestRegisters, mostRegisters] = [2, 64];
export const longestContext = 5;

/** @type {(text: string) => boolean | undefined} */
const truth = (text) => (text === "true" || text === "false" ? text === "true" : undefined);
/** @type {Field<string>} */
const anyText = ["", String];

/**
 * The conventions that a book may set. Each has its name in worksheet.Options, its value
 * if nothing sets it, and its reader. In the state, null stands for the book's choice.
 * @type {{[Name in Convention]: [string, NonNullable<State[Name]>, Field<State[Name]>[1]]}}
 */
const conventions = {
  solver: ["solver", setup.solvers[0], oneOf(setup.solvers)],
  order: ["order", "", oneOf(["", ...setup.orders])], // "" goes with the flow
  context: ["context", setup.context, between(0, longestContext)],
  phis: ["phis", setup.placements[0], oneOf(setup.placements)],
  "basic-blocks": ["basicBlocks", false, truth],
  "numbered-definitions": ["numberedDefinitions", false, truth],
  "bit-vectors": ["bitVectors", false, truth],
  comparisons: ["comparisons", false, truth],
  "widen-to-constants": ["widenToConstants", false, truth],
  integers: ["unbounded", "wrap", oneOf(["wrap", "unbounded"])],
};
export const conventionNames = /** @type {Convention[]} */ (Object.keys(conventions));

/** @type {Partial<Fields<State>>} */
export const settingFields = {
  analysis: ["live", oneOf(["none", ...setup.analyses])],
  title: anyText,
  passes: ["O2", readPipeline],
  versus: ["O1", readPipeline],
  registers: [setup.registers, between(fewestRegisters, mostRegisters)],
  book: ["", oneOf(setup.books.map((book) => book.name))],
  ...Object.fromEntries(conventionNames.map((name) => [name, [null, conventions[name][2]]])),
  "live-out": anyText,
  "blank-all": [false, truth], // whether Practice asks for gen and kill
  indentation: [false, truth], // --layout
  "brace-comments": [false, truth],
  values: anyText,
  input: anyText,
  code: [null, (text) => text.replace(/\r\n?/g, "\n")], // null stands for the first example
};

export const isPractising = () => state.view === "practice" || state.view === "exercise";

export const chosenBook = () => setup.books.find(({ name }) => name === state.book);

/**
 * byBook returns what a convention is unless the reader sets it.
 * @template {Convention} Name
 * @param {Name} name
 * @returns {NonNullable<State[Name]>}
 */
export function byBook(name) {
  const [option, usual] = conventions[name];
  const value = chosenBook()?.options[option];
  return /** @type {NonNullable<State[Name]>} */ (name === "integers" && value ? "unbounded" : value ?? usual);
}

/** @type {<Name extends Convention>(name: Name) => NonNullable<State[Name]>} */
export const inForce = (name) => state[name] ?? byBook(name);

const liveOut = () => state["live-out"].split(/[\s,]+/).filter(Boolean);

/** @returns {Record<string, string>} for each field that changes how a table comes out, the flag that does the same */
export function conventionFlags() {
  const set = conventionNames.filter((name) => inForce(name) !== byBook(name));
  return {
    ...(state.book && { book: `--book=${state.book}` }),
    ...Object.fromEntries(set.map((name) => [name, state[name] === true ? `--${name}` : `--${name}=${state[name]}`])),
    ...(liveOut().length > 0 && { "live-out": `--live-out=${liveOut().join()}` }),
    ...(state["blank-all"] && { "blank-all": "--blank-all" }),
    ...(state.indentation && { indentation: "--layout" }),
    ...(state["brace-comments"] && { "brace-comments": "--brace-comments" }),
  };
}

/**
 * requestFor returns a request with the program and the settings as they are.
 * @param {CompilerRequest["task"]} task
 * @returns {CompilerRequest}
 */
export function requestFor(task) {
  return {
    task,
    text: state.code ?? "",
    layout: state.indentation,
    braceComments: state["brace-comments"],
    blankGiven: state["blank-all"],
    analysis: {
      ...chosenBook()?.options,
      ...Object.fromEntries(conventionNames.map((name) => [conventions[name][0], inForce(name)])),
      unbounded: inForce("integers") === "unbounded",
      analysis: state.analysis === "none" && (task !== "view" || isPractising()) ? "live" : state.analysis,
      liveOut: liveOut().length > 0 ? liveOut() : null,
    },
    passes: passesOn(state.passes),
    versus: passesOn(state.versus),
    registers: state.registers,
    values: state.values,
    input: state.input,
  };
}
