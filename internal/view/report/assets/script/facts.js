// @ts-nocheck
// What the chosen analysis says at the chosen step. Its cells are called unknowns,
// and numbered row by row. So where the columns are entry and exit, block n has 2n and 2n + 1.

function unknownAt({ columns }, row, column) {
  return row * columns.length + column;
}

// columnCalled finds a column by its key. Links and marks also say "in" and "out" for ud and du.
function columnCalled({ columns }, side) {
  const column = columns.findIndex(({ key }) => key === side);
  return column >= 0 ? column : Number(side === "out");
}

// chosenUnknown is the cell in which a fact was chosen.
function chosenUnknown(analysis) {
  return unknownAt(analysis, state.block, columnCalled(analysis, state.side));
}

/**
 * @param {Analysis} analysis
 * @returns {(Column & {values: Value[]})[]} those two columns, if it has them
 */
function genAndKill(analysis) {
  return (analysis.sets ? ["gen", "kill"] : []).map((key) => ({ key, heading: key, example: "", values: analysis[key].map((index) => analysis.values[index]) }));
}

/** @returns {Analysis | undefined} undefined if none is chosen, or if it was too large to include */
function chosenAnalysis() {
  return data.flow.analyses.find((analysis) => analysis.name === state.analysis && analysis.solution);
}

function nextAnalysis() {
  const names = [...data.flow.analyses.map((analysis) => analysis.name), "none"];
  choose({ view: "analyses", analysis: names[(names.indexOf(state.analysis) + 1) % names.length], step: null, fact: null });
}

// analysisPicker lists the analyses, and after them any further [name, title].
function analysisPicker(...more) {
  const choices = [...data.flow.analyses.map(({ name, title }) => [name, name === "chains" ? "Chains (ud and du)" : title]), ...more];
  const element = h("select.picker", { id: `${state.view}-picker`, "aria-label": "Analysis", onchange: () => choose({ analysis: element.value, step: null, fact: null }) },
    choices.map(([value, title]) => h("option", { value }, title)));
  return { element, update: () => (element.value = state.analysis) };
}

function chooseBlock(block, fact = null, side = "in") {
  const line = blocks[block].line <= data.source.lines.length ? blocks[block].line : 0;
  choose({ block, line, fact, side, ...(present(fact) && { step: null }) }); // reasons are about the fixed point
}

// snapshot gives the value of every unknown, and the earlier value of those that the step changed.
function snapshot(analysis) {
  const last = analysis.chain ? analysis.chain.length - 1 : 0;
  const step = Math.min(state.step ?? last, last);
  const values = analysis.solution.map((index) => analysis.values[index]);
  const earlier = new Map();
  if (present(state.step) && analysis.chain) {
    analysis.chain.slice(0, step + 1).forEach((changes, i) => {
      for (const [unknown, index] of changes) {
        if (i === step && i > 0) earlier.set(unknown, values[unknown]);
        values[unknown] = analysis.values[index];
      }
    });
  }
  return { analysis, step, last, values, earlier };
}

function unknownName({ symbol }, unknown) {
  return [symbol, unknown % 2 ? "Out" : "In", h("sub", null, blocks[unknown >> 1].name)];
}

// saysNothing matches a variable that may hold any value.
const saysNothing = / ↦ (?:⊤|\[MIN, MAX\])$/;

// itemsOf lists a value's facts. Given the value a step before, it marks those
// that are new and, in a set, keeps those that have just gone.
function itemsOf(analysis, value, earlier) {
  const [now, before] = [new Set(value.facts), new Set(earlier?.facts ?? value.facts)];
  const gone = analysis.sets ? [...before].filter((fact) => !now.has(fact)) : [];
  return [...value.facts, ...gone].map((fact) => {
    const text = analysis.facts[fact];
    const change = !now.has(fact) ? "gone" : !before.has(fact) ? "new" : null;
    return { fact, text, change, kind: change ?? (saysNothing.test(text) ? "vague" : "held") };
  });
}

function emptyText(value) {
  return value.unreachable ? "⊥" : value.bare ? "none" : "∅";
}

// isWrapped reports whether 64-bit arithmetic changed what an unknown holds in the solution.
function isWrapped(analysis, unknown) {
  return !present(state.step) && Boolean(analysis.wrapped?.includes(unknown));
}

// factElement shows an item with the given tag. A click on one that asks shows why it holds.
function factElement(tag, analysis, { fact, text, kind }, asks = true) {
  return h(`${tag}.fact.${kind}${(analysis.sets || analysis.tabular) && fact === state.fact ? ".asked" : ""}`, { "data-fact": asks ? fact : null }, text);
}

// explanation says why the chosen fact holds, or does not, as {summary, path, blocks, role}.
function explanation(analysis) {
  const { reasons, reasonsRefusal } = analysis;
  if (!present(state.block) || !present(state.fact)) return null;
  const reason = reasons[chosenUnknown(analysis)]?.[state.fact];
  return reason ? { path: [], blocks: [], ...reason } : reasonsRefusal && { refusal: reasonsRefusal };
}
