// @ts-nocheck
// The flow graph with an analysis laid on it, and a stepper through the chain.

function analysesView() {
  if (data.flow.refusal) return { element: h("div.pane", null, notice(data.flow.refusal)), update() {}, move() {} };

  const picker = analysisPicker(["none", "Flow graph alone"]);
  const layout = choice("layout", "Show as", ["graph", "table"]);
  const zoom = zoomControls();
  const stepper = chainStepper();
  const canvas = h("div.scroll.canvas", { tabindex: 0, "aria-label": "Flow graph; the up and down keys choose a block", onscroll: fillSlots });
  const inspector = h("aside.scroll.inspector", { "aria-label": "Details", "aria-live": "polite" });
  let graph = null;
  let facts = null;
  onArrows(canvas, (by) => chooseBlock(clamp((state.block ?? -1) + by, 0, blocks.length - 1)));
  new ResizeObserver(fillSlots).observe(canvas);

  function fillSlots() {
    if (canvas.isConnected) graph?.fillSlots(facts);
  }

  function redraw(analysis) {
    const drawing = analysis?.drawing ?? data.flow.drawing;
    graph = state.layout === "graph" && !drawing.refusal ? flowGraph(drawing, true) : null;
    fill(canvas, graph?.element ?? notice(drawing.refusal));
    canvas.classList.toggle("descending", Boolean(analysis?.greatest));
    picker.update();
    layout.update();
    zoom.hidden = !graph;
  }

  function showInspector(reason) {
    const refusal = data.flow.analyses.find((a) => a.name === state.analysis)?.refusal;
    const hadFocus = inspector.contains(document.activeElement);
    fill(inspector, facts ? inspection(facts, reason) : [notice(refusal), graphLegend()]);
    inspector.scrollTop = 0;
    if (hadFocus) (inspector.querySelector(`[data-side="${state.side}"] .asked`) ?? canvas).focus({ preventScroll: true });
  }

  function update(changed) {
    const analysis = chosenAnalysis();
    const reason = (analysis && explanation(analysis)) || null;
    if (changed("analysis", "step", "fact")) facts = analysis ? snapshot(analysis) : null;
    if (changed("analysis", "layout")) redraw(analysis);
    if (state.layout === "table" && changed("analysis", "layout", "step", "fact")) fill(canvas, factTable(facts));
    const rows = canvas.querySelectorAll("tr.block");
    const shown = (n) => graph?.nodes.get(n) ?? [rows[n]];
    mark(canvas, "current", shown(state.block));
    mark(canvas, "decisive", reason?.blocks?.flatMap(shown) ?? []);
    graph?.showPath(reason?.path ?? []);
    stepper.update(facts);
    if (changed("analysis", "step", "block", "fact", "side")) showInspector(reason);
    if (changed("analysis", "layout", "block") && present(state.block)) reveal(shown(state.block));
    else if (changed("step") && facts) reveal([...facts.earlier.keys()].flatMap((unknown) => shown(unknown >> 1)));
    queueMicrotask(fillSlots); // after the scrolling
  }

  const element = h("div.pane.analyses", null,
    h("div.bar", null, picker.element, zoom, layout.element),
    h("div.split", null, h("div.pane", null, canvas, stepper.element), inspector));
  return { element, update, move: stepper.move };
}

// chainStepper has the controls of the solver's chain. With no step chosen, the page shows the solution.
function chainStepper() {
  let facts = null;
  const go = (step) => choose({ step: clamp(step, 0, facts.last), fact: null });
  const button = (id, text, title, onclick) => h("button", { type: "button", id, title, onclick }, text);
  const controls = [
    button("step-first", "Start", "The starting vector", () => go(0)),
    button("step-back", "‹ Back", "Previous step ([)", () => move(-1)),
    button("step-next", "Step ›", "Next step (])", () => move(1)),
  ];
  const slider = h("input", { type: "range", min: 0, max: 1, value: 1, "aria-label": "Step of the chain", oninput: () => go(slider.valueAsNumber) });
  const status = h("output", { id: "step-status" });
  const element = h("div.bar.stepper", null, controls, slider, status);

  // From the solution, a step forward starts the chain.
  function move(by) {
    if (facts?.analysis.chain) go(!present(state.step) && by > 0 ? 0 : facts.step + by);
  }

  function update(latest) {
    facts = latest;
    element.hidden = !facts?.analysis.chain && !facts?.analysis.pending;
    element.inert = !facts?.analysis.chain;
    if (element.inert) return;
    slider.max = facts.last;
    slider.value = facts.step;
    const noun = stepNoun(facts.analysis);
    fill(status, present(state.step) ? `${noun} ${facts.step} of ${facts.last}` : `solved in ${count(facts.last, noun)}`);
  }

  return { element, update, move };
}
