// The panel beside the flow graph: the step, the chosen block, and why a fact holds there.

const questions = {
  live: "Which variables may be read later, before they are assigned again?",
  available: "Which expressions have been computed on every path here, with no change to their variables since?",
  reaching: "Which assignments may have given a variable the value that it has here? (x, ?) is the value at the start.",
  busy: "Which expressions will be computed on every path from here, before their variables change?",
  "strongly-live": "Which variables may be read later by something that is itself needed?",
  constants: "Which variables always have the same value here? ⊤ is any value, and ⊥ a point that is never reached.",
  signs: "Which signs may each variable have here? ⊥ is a point that is never reached.",
  intervals: "Between which bounds does each variable lie here? ⊥ is a point that is never reached.",
};

const mostListed = 60;

// listed shows the first few items, and says how many it leaves out.
function listed(items, show, most = mostListed) {
  return [items.slice(0, most).map(show), items.length > most && h("span.hint", null, ` and ${number(items.length - most)} more`)];
}

function blockLink(n) {
  return h("button.place", { type: "button", "data-block": n, title: blocks[n].text }, blocks[n].label);
}

function aboutAnalysis(analysis) {
  return h("section", null, h("h3", null, analysis.title), h("p.hint", null, analysis.character), h("p", null, questions[analysis.name]));
}

function aboutStep({ analysis, step, last, earlier }) {
  if (!present(state.step) || !analysis.chain) return null;
  const change = (unknown) => h("button.chip", { type: "button", "data-block": unknown >> 1 }, unknownName(analysis, unknown));
  const start = analysis.greatest ? "the set of all expressions" : analysis.sets ? "∅" : "⊥";
  return h("section.step", null,
    h("h3", null, `Step ${step}`, step === last && ": the fixed point", analysis.narrows > 0 && step >= analysis.narrows && h("span.tag", null, "narrowing")),
    h("p", null, step === 0 ? `Every unknown starts as ${start}.` : `Applying every equation to step ${step - 1} changes:`),
    step > 0 && h("div.chips", null, listed([...earlier.keys()], change, 24)),
    step === last && h("p.hint", null, "One more step would change nothing."));
}

function equationElement(analysis, text) {
  const subscripted = new RegExp(`(?<=\\b(?:${analysis.symbol}(?:In|Out)|true|false))(\\d+)`);
  const unbroken = text.replace(/\{.*?\}/g, (set) => set.replace(/(?<!,) /g, "\u00a0")); // sets wrap between their facts
  return h("p.equation", null, unbroken.split(subscripted).map((part, i) => (i % 2 ? h("sub", null, part) : part)));
}

function aboutBlock({ analysis, values, earlier }) {
  const n = state.block;
  const chips = (value, items, asks) => [
    items.every((item) => item.change === "gone") && h("span.note", null, emptyText(value)),
    listed(items, (item) => factElement(asks ? "button.chip" : "span.chip", analysis, item, asks), 200),
  ];
  const row = (name, side, content) => [h("dt", null, name), h("dd.chips", { "data-side": side }, content)];
  const fixed = (name, index) => row(name, null, chips(analysis.values[index], itemsOf(analysis, analysis.values[index]), false));
  const solved = (unknown) => row(sides[unknown % 2], sides[unknown % 2],
    chips(values[unknown], itemsOf(analysis, values[unknown], earlier.get(unknown)), canExplain(analysis)));
  const held = new Set(values[2 * n].facts);
  const absent = analysis.reasons && !present(state.step) ? Object.keys(analysis.reasons[n]).map(Number).filter((fact) => !held.has(fact)) : [];
  return h("section.block", null,
    h("h3", null, h("span.label", { "data-label": blocks[n].label }), h("code", null, blocks[n].text)),
    h("dl", { "data-block": n }, solved(2 * n), analysis.sets && [fixed("kill", analysis.kill[n]), fixed("gen", analysis.gen[n])], solved(2 * n + 1)),
    analysis.equations?.[n].map((text) => equationElement(analysis, text)),
    analysis.equations && analysis.notation && h("details.hint", null, h("summary", null, "Notation"), analysis.notation.map((text) => h("p", null, text))),
    absent.length > 0 && h("p.hint", null, "Why are these not at the entry?"),
    absent.length > 0 && h("div.chips", { "data-block": n, "data-side": "in" },
      absent.map((fact) => factElement("button.chip", analysis, { fact, text: analysis.facts[fact], kind: "absent" }))));
}

function aboutReason(reason, { backward }) {
  if (reason.refusal) return notice(reason.refusal);
  // A path may start and end at one block, which decides only at the far end.
  const decides = (i) => reason.path.length === 0 || (reason.blocks.length > 0 && i === (backward ? reason.path.length - 1 : 0));
  const stop = (n, i) => h("li", null, blockLink(n), h("code", null, blocks[n].text), decides(i) && h("span.role", null, reason.role));
  return h("section.why", null, h("h3", null, "Why"), h("p", null, reason.sentences.join(" ")),
    h(reason.path.length ? "ol.path" : "ul.path", null, listed(reason.path.length ? reason.path : reason.blocks, stop)));
}

function inspection(facts, reason) {
  const { analysis } = facts;
  const invitation = canExplain(analysis) ? "Choose a block to see its equations, or a fact to see the path that explains it." : "Choose a block to see its equations.";
  return [
    aboutStep(facts) ?? (!reason && aboutAnalysis(analysis)),
    reason && aboutReason(reason, analysis),
    present(state.block) ? aboutBlock(facts) : h("section", null, h("p.hint", null, invitation)),
    notice(analysis.chainRefusal),
  ];
}

function graphLegend() {
  return h("section", null, h("h3", null, "Flow graph"),
    h("p", null, "Each statement is a block. A test has cut corners, and leaves by a true and a false edge. A loop sits in a tinted frame, with its back edge up the left side."));
}
