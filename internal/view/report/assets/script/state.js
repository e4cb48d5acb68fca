// The data that is shown, and what the reader has chosen. The choices are kept
// in the address, so that a link opens the same view.

/** @type {PageData} */
let data;
/** The rows of the chosen analysis. @type {Block[]} */
let blocks = [];
/** The index of the last stage, or -1 if the data has none. */
let llvmStage = -1;

/** @type {Host} */
const host = {
  ready: () => true,
  address: (chosen) => chosen,
  pipelineHead: (outcome) => pipelineSummary(outcome),
  control: () => null,
};

/** @type {(low: number, high: number) => (text: string) => number | undefined} */
const between = (low, high) => (text) => (/^\d+$/.test(text) && low <= Number(text) && Number(text) <= high ? Number(text) : undefined);
/** @type {<const T extends string>(values: T[]) => (text: string) => T | undefined} */
const oneOf = (values) => (text) => values.find((value) => value === text);
const whole = between(0, Infinity);

/**
 * The fields that only the playground has.
 * @type {Partial<Fields<State>>}
 */
const moreFields = {};

/**
 * fields describes the state. An index is checked against its list only if the data has that list.
 * @returns {Fields<State>}
 */
function fields() {
  /** @type {(list: ArrayLike<unknown> | undefined) => (text: string) => number | undefined} */
  const indexIn = (list) => (list?.length ? between(0, list.length - 1) : whole);
  const stages = data?.stages ?? [];
  const names = data?.flow.analyses.map((analysis) => analysis.name) ?? [];
  /** @type {(index: number) => number | null} */
  const stageOr = (index) => (stages.length > 0 ? index : null);
  const lastChanged = stages.findLastIndex((stage) => stage.changed);
  return /** @type {Fields<State>} */ ({
    view: ["analyses", oneOf(views.map((view) => view.name))],
    line: [0, whole], // 0 is none
    analysis: ["live", names.length > 0 ? oneOf(["none", ...names]) : String],
    step: [null, whole], // null is the fixed point
    block: [null, whole],
    fact: [null, whole],
    side: ["in", (text) => text.match(/^\w+$/)?.[0]], // the column in which the fact was chosen
    layout: ["graph", oneOf(["graph", "table"])],
    zoom: [null, between(leastZoom, mostZoom)], // in percent; null is a size to read at
    stage: [stageOr(Math.max(0, stages.findIndex((stage) => stage.changed))), indexIn(stages)],
    show: ["diff", oneOf(["diff", "code", "graph"])],
    left: [0, indexIn(stages)],
    right: [stageOr(lastChanged > 0 ? lastChanged : llvmStage), indexIn(stages)],
    as: ["code", oneOf(["code", "graph"])],
    colour: ["code", oneOf(["code", "source"])], // whose variables get registers
    body: [null, whole], // null is the one with the most variables
    variable: [null, whole],
    theme: [null, oneOf(["light", "dark"])], // null follows the system
    ...moreFields,
  });
}

const state = /** @type {State} */ ({});
/** @type {((changed: Changed) => void)[]} */
const listeners = [];
let addressTimer = 0;

/**
 * choose changes some fields, and tells the listeners which of them differ.
 * @param {Partial<State>} patch
 */
function choose(patch) {
  const before = { ...state };
  Object.assign(state, patch);
  if (data) findBlocks(!("block" in patch));
  const after = { ...state };
  for (const listener of listeners) listener((...names) => names.some((name) => before[name] !== after[name]));
  clearTimeout(addressTimer);
  addressTimer = setTimeout(writeAddress, 200); // browsers ration changes of address
}

/**
 * chosenFields returns, as text, the fields that differ from their first values.
 * @returns {Record<string, string>}
 */
function chosenFields() {
  const all = fields();
  const names = /** @type {(keyof State)[]} */ (Object.keys(state));
  return Object.fromEntries(names.filter((name) => state[name] !== all[name][0]).map((name) => [name, String(state[name])]));
}

/**
 * stateFrom is the reverse of chosenFields. It drops whatever is no value of its field.
 * @param {Record<string, string | undefined>} chosen
 * @returns {Partial<State>}
 */
function stateFrom(chosen) {
  return Object.fromEntries(Object.entries(fields()).map(([name, [first, read]]) => {
    const text = chosen[name];
    return [name, text === undefined ? first : read(text) ?? first];
  }));
}

/**
 * firstValues returns a patch that puts some fields back as they start.
 * @param {...keyof State} names
 * @returns {Partial<State>}
 */
function firstValues(...names) {
  const all = fields();
  return Object.fromEntries(names.map((name) => [name, all[name][0]]));
}

/**
 * adopt takes new data, and keeps the choices that still make sense in it.
 * @param {PageData} next
 */
function adopt(next) {
  const chosen = chosenFields();
  data = next;
  llvmStage = data.stages.length - 1;
  Object.assign(state, stateFrom(chosen));
  findBlocks(true);
}

/**
 * findBlocks takes the rows of the chosen analysis, since some have their own.
 * @param {boolean} byLine whether, if the rows are others, the chosen block is to be found again by its line
 */
function findBlocks(byLine) {
  const old = blocks;
  blocks = chosenAnalysis()?.blocks ?? data.flow.blocks;
  const chosen = blocks[state.block ?? -1];
  if (byLine && blocks !== old && state.line > 0 && !chosen?.lines.includes(state.line)) state.block = blockAt(state.line);
  else if (!chosen) state.block = null;
}

/**
 * @param {number} line
 * @returns {number | null} the first block with a statement on it
 */
function blockAt(line) {
  const block = blocks.findIndex(({ lines }) => lines.includes(line));
  return block < 0 ? null : block;
}

/** @returns {string} the end of the address, without its # */
function addressFragment() {
  return new URLSearchParams(host.address(chosenFields())).toString();
}

function writeAddress() {
  const fragment = addressFragment();
  if (fragment !== location.hash.slice(1)) history.replaceState(null, "", `#${fragment}`);
}

/** @returns {Record<string, string>} */
function fieldsInAddress(address = location.href) {
  return Object.fromEntries(new URLSearchParams(new URL(address).hash.slice(1)));
}
