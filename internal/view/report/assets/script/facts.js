// What the chosen analysis says at the chosen step. An unknown is 2n for the
// entry of block n, and 2n + 1 for its exit.

const blocks = data.flow.blocks;
const sides = ["in", "out"];

// chosenAnalysis is undefined if there is none, or if it was too large to include.
function chosenAnalysis() {
  return data.flow.analyses.find((analysis) => analysis.name === state.analysis && !analysis.refusal);
}

function nextAnalysis() {
  const names = [...data.flow.analyses.map((analysis) => analysis.name), "none"];
  choose({ view: "analyses", analysis: names[(names.indexOf(state.analysis) + 1) % names.length], step: null, fact: null });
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
  return [symbol, unknown % 2 ? "Out" : "In", h("sub", null, blocks[unknown >> 1].label)];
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
  return value.unreachable ? "⊥" : "∅";
}

function canExplain(analysis) {
  return Boolean(analysis.reasons || analysis.reasonsRefusal);
}

// factElement shows an item with the given tag. Where there are reasons, a click on it asks why.
function factElement(tag, analysis, { fact, text, kind }, asks = canExplain(analysis)) {
  return h(`${tag}.fact.${kind}${analysis.sets && fact === state.fact ? ".asked" : ""}`, { "data-fact": asks ? fact : null }, text);
}

// explanation says why the chosen fact holds, or does not, as {sentences, path, blocks, role, at}.
// The compiler explains entries; an exit is explained by the entry that it follows from.
function explanation(analysis) {
  const { block, fact, side } = state;
  if (!present(block) || !present(fact) || fact >= analysis.facts.length || !canExplain(analysis)) return null;
  const has = (index) => analysis.values[index].facts.includes(fact);
  const [name, label] = [analysis.facts[fact], blocks[block].label];
  const atEntry = (at, ...lead) => {
    const reason = analysis.reasons?.[at][fact];
    return reason ? { path: [], blocks: [], ...reason, at, sentences: [...lead, reason.summary] } : { refusal: analysis.reasonsRefusal };
  };
  const direct = (sentence, role) => ({ sentences: [sentence], path: [], blocks: role ? [block] : [], role, at: block });
  if (side === "in" || !has(analysis.solution[2 * block + 1])) return atEntry(block);
  if (!analysis.backward) {
    return has(analysis.gen[block]) ? direct(`Block ${label} generates ${name}.`, "generates it") : atEntry(block, `Block ${label} lets ${name} through.`);
  }
  const next = blocks[block].next.find((n) => n >= 0 && has(analysis.solution[2 * n]));
  return present(next) ? atEntry(next, `The exit of ${label} leads to ${blocks[next].label}.`) : direct(`${name} holds at the end of the program, which follows ${label}.`);
}
