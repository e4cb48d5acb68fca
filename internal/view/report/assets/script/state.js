// What the reader has chosen. It is kept in the address, so that a link opens the same view.

const data = JSON.parse(document.getElementById("data").textContent);

const indexIn = (list) => (text) => (/^\d+$/.test(text) && Number(text) < list.length ? Number(text) : undefined);
const oneOf = (values) => (text) => (values.includes(text) ? text : undefined);
const whole = indexIn({ length: Infinity });

// Each field has its first value, and a reader that rejects what an address may get wrong.
const fields = {
  view: ["analyses", oneOf(["analyses", "passes", "compare", "line", "registers", "cost"])],
  line: [0, indexIn({ length: data.source.lines.length + 1 })], // 0 is none
  analysis: [data.flow.analyses.find((a) => !a.refusal)?.name ?? "none", oneOf(["none", ...data.flow.analyses.map((a) => a.name)])],
  step: [null, whole], // null is the fixed point
  block: [null, indexIn(data.flow.blocks)],
  fact: [null, whole],
  side: ["in", oneOf(["in", "out"])], // of the block, where the fact was chosen
  layout: ["graph", oneOf(["graph", "table"])],
  zoom: ["read", oneOf(["read", "fit"])],
  stage: [Math.max(0, data.stages.findIndex((stage) => stage.changed)), indexIn(data.stages)],
  show: ["diff", oneOf(["diff", "code", "graph"])],
  left: [0, indexIn(data.stages)],
  right: [Math.max(0, data.stages.findLastIndex((stage) => stage.changed)) || data.stages.length - 1, indexIn(data.stages)],
  as: ["code", oneOf(["code", "graph"])],
  variable: [null, indexIn(data.registers.variables)],
  theme: [null, oneOf(["light", "dark"])], // null follows the system
};

const state = {};
const listeners = [];

// choose changes some fields, and tells the listeners which of them differ.
function choose(patch) {
  const changed = new Set(Object.keys(patch).filter((field) => state[field] !== patch[field]));
  Object.assign(state, patch);
  for (const listener of listeners) listener((...names) => names.some((name) => changed.has(name)));
  clearTimeout(choose.pending);
  choose.pending = setTimeout(writeAddress, 200); // browsers ration changes of address
}

function writeAddress() {
  const chosen = Object.entries(state).filter(([field, value]) => value !== fields[field][0]);
  const fragment = new URLSearchParams(chosen).toString();
  if (fragment !== location.hash.slice(1)) history.replaceState(null, "", `#${fragment}`);
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  choose(Object.fromEntries(Object.entries(fields).map(([field, [first, read]]) => [field, read(given.get(field)) ?? first])));
}
