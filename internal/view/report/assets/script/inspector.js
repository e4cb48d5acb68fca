// @ts-nocheck
// The panel beside the flow graph: the step, the chosen block, and why a fact holds there.

const mostListed = 60;

// listed shows the first few items, and says how many it leaves out.
function listed(items, show, most = mostListed) {
  return [items.slice(0, most).map(show), items.length > most && h("span.hint", null, ` and ${number(items.length - most)} more`)];
}

function blockLink(n) {
  return h("button.place", { type: "button", "data-block": n, title: blocks[n].text }, blocks[n].name);
}

function aboutAnalysis(analysis) {
  return h("section", null, h("h3", null, analysis.title), h("p.hint", null, analysis.character), h("p", null, analysis.question),
    listed(analysis.notes ?? [], (note) => h("p.finding-note", null, note)));
}

function aboutWrapping({ wrapping }) {
  if (!wrapping || present(state.step)) return null;
  const control = host.control("integers");
  const note = wrapping.replace(/^Note: /, "").replace(/: use (--integers unbounded)/, control ? "" : ": use `$1`");
  return h("section.wrapping", null, notice(`${note} Those cells are shaded.`), control);
}

/**
 * aboutLegend says what the bits or the names of definitions stand for.
 * @param {Analysis} analysis
 * @returns {Child}
 */
function aboutLegend({ legend }) {
  return legend && h("section", null, legend.map((text) => h("p.hint", null, clipped(text, 2000))));
}

function stepNoun({ solver }) {
  return solver === "round-robin" ? "round" : "step";
}

// stepStory says what the solver did to get to a step.
function stepStory(analysis, step, changes) {
  const start = analysis.greatest ? "the set of all facts" : analysis.sets ? "∅" : "⊥";
  if (step === 0) return `Every unknown starts as ${start}.${analysis.solver === "worklist" ? ` The worklist is ${analysis.order}.` : ""}`;
  if (analysis.solver === "kleene") return `Applying every equation to step ${step - 1} changes:`;
  if (analysis.solver === "round-robin") return `Visiting ${analysis.order} in turn changes:`;
  const { block, left } = analysis.visits[step - 1];
  return `The worklist gives ${block}, and is then ${left || "empty"}. The visit changes${changes > 0 ? ":" : " nothing."}`;
}

function aboutStep({ analysis, step, last, earlier }) {
  if (!present(state.step) || !analysis.chain) return null;
  const change = (unknown) => h("button.chip", { type: "button", "data-block": unknown >> 1 }, unknownName(analysis, unknown));
  const noun = stepNoun(analysis);
  return h("section.step", null,
    h("h3", null, `${capitalised(noun)} ${step}`, step === last && ": the fixed point", analysis.narrows > 0 && step >= analysis.narrows && h("span.tag", null, "narrowing")),
    h("p", null, stepStory(analysis, step, earlier.size)),
    step > 0 && h("div.chips", null, listed([...earlier.keys()], change, 24)),
    step === last && h("p.hint", null, `One more ${noun} would change nothing.`));
}

function equationElement(analysis, text) {
  const subscripted = new RegExp(String.raw`(?<=\b(?:${analysis.symbol}(?:In|Out)|true|false))([\p{L}\p{N}_.]+)`, "u");
  const unbroken = text.replace(/\{.*?\}/g, (set) => set.replace(/(?<!,) /g, "\u00a0")); // sets wrap between their facts
  return h("p.equation", null, unbroken.split(subscripted).map((part, i) => (i % 2 && blocks.some(({ name }) => name === part) ? h("sub", null, part) : part)));
}

function aboutBlock({ analysis, values, earlier }) {
  const n = state.block;
  const chips = (value, items, asks) => [
    items.every((item) => item.change === "gone") && h("span.note", null, emptyText(value)),
    listed(items, (item) => factElement(asks ? "button.chip" : "span.chip", analysis, item, asks), 200),
  ];
  const row = (name, side, content) => [h("dt", null, name), h("dd.chips", { "data-side": side }, content)];
  const fixed = (name, value) => row(name, null, chips(value, itemsOf(analysis, value), false));
  const [first, ...others] = analysis.columns.map(({ key, heading }, c) => {
    const unknown = unknownAt(analysis, n, c);
    return row(heading, key, chips(values[unknown], itemsOf(analysis, values[unknown], earlier.get(unknown)), true));
  });
  const given = genAndKill(analysis).reverse().map((column) => fixed(column.heading, column.values[n])); // as they apply: kill, and then gen
  const held = new Set(values[unknownAt(analysis, n, 0)].facts);
  const possible = present(state.step) || analysis.reasonsRefusal ? [] : analysis.universes?.[blocks[n].procedure] ?? [];
  const absent = possible.filter((fact) => !held.has(fact));
  const context = ({ name, values: indices }) => [
    h("p.hint", null, `Called through ${name}`),
    h("dl.context", null, indices.map((index, c) => fixed(analysis.columns[c].heading, analysis.values[index]))),
  ];
  return h("section.block", null,
    h("h3", null, h("span.label", null, blocks[n].name), h("code", null, blocks[n].text)),
    h("dl", { "data-block": n }, first, given, others),
    !present(state.step) && analysis.contexts?.[n]?.map(context),
    analysis.equations?.[n].map((text) => equationElement(analysis, text)),
    (analysis.equations || analysis.tabular) && analysis.notation && h("details.hint", null, h("summary", null, "Notation"), analysis.notation.map((text) => h("p", null, text))),
    absent.length > 0 && h("p.hint", null, "Why are these not at the entry?"),
    absent.length > 0 && h("div.chips", { "data-block": n, "data-side": "in" },
      listed(absent, (fact) => factElement("button.chip", analysis, { fact, text: analysis.facts[fact], kind: "absent" }))));
}

function aboutReason(reason, { backward }) {
  if (reason.refusal) return notice(reason.refusal);
  // A path may start and end at one block, which decides only at the far end.
  const decides = (i) => reason.path.length === 0 || (reason.blocks.length > 0 && i === (backward ? reason.path.length - 1 : 0));
  const stop = (n, i) => h("li", null, blockLink(n), h("code", null, blocks[n].text), decides(i) && h("span.role", null, reason.role));
  return h("section.why", null, h("h3", null, "Why"), h("p", null, reason.summary),
    h(reason.path.length ? "ol.path" : "ul.path", null, listed(reason.path.length ? reason.path : reason.blocks, stop)));
}

function inspection(facts, reason) {
  const { analysis } = facts;
  const invitation = `Choose a block to see its ${analysis.tabular ? "row" : "equations"}, or a fact to see why it holds.`;
  return [
    aboutStep(facts) ?? (!reason && aboutAnalysis(analysis)),
    reason && aboutReason(reason, analysis),
    present(state.block) ? aboutBlock(facts) : h("section", null, h("p.hint", null, invitation)),
    aboutLegend(analysis),
    aboutWrapping(analysis),
    notice(analysis.chainRefusal),
  ];
}

function graphLegend() {
  return h("section", null, h("h3", null, "Flow graph"),
    h("p", null, "Each statement is a block. A test has cut corners, and leaves by a true and a false edge. A loop sits in a tinted frame, with its back edge up the left side."),
    data.flow.procedures.length > 1 && h("p", null, "Each procedure has its own graph, and the first figure shows which calls which."));
}
