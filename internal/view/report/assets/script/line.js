// The story of one source line: its instructions at every stage, down to LLVM IR.

function lineView() {
  const title = h("h2");
  const body = h("div.scroll", { tabindex: 0, "aria-label": "The chosen line at every stage" });
  const toEnd = h("button", { type: "button", onclick: () => body.querySelector(".entry:last-child").scrollIntoView() }, "Down to LLVM IR");
  const ownRows = (stage) => rowsOf(stage).filter((row) => row.line === state.line && !row.heading)
    .map((row) => ({ ...row, plain: false, text: row.text.trimStart() }));
  const ownRemarks = (stage) => (data.stages[stage].remarks ?? []).filter((remark) => remark.line === state.line);

  function instructions(stage) {
    if (listingOf(stage).refusal) return notice(listingOf(stage).refusal);
    const rows = ownRows(stage);
    const marked = stage > 0 && stage < llvmStage && !listingOf(stage - 1).refusal ? unified(ownRows(stage - 1), rows) : rows.map((row) => [row, "same"]);
    return [
      marked.map(([row, kind]) => rowElement({ ...row, line: 0 }, kind, row.block)),
      rows.length === 0 && h("p.empty", null, stage === 0 ? "This line gives no instruction." : "No instruction of this line is left."),
    ];
  }

  function entry(stage) {
    const remarks = ownRemarks(stage).map((remark) =>
      h(`li${remark.missed ? ".missed" : ""}`, null, remark.missed && h("span.tag", null, "missed"), remark.message));
    return h("li.entry", { "data-stage": stage },
      h("button.link", { type: "button", title: "Open this stage", onclick: () => choose({ view: "passes", stage }) }, stageTitle(stage)),
      h("div", null, h("div.listing", null, instructions(stage)), remarks.length > 0 && h("ul.reasons", null, remarks)));
  }

  function story() {
    if (!state.line) return h("p.empty", null, "Choose a line of the source to see what each pass does to it, down to the LLVM IR.");
    const isUnknown = (stage) => data.stages[stage].changed && [stage - 1, stage].some((s) => listingOf(s).refusal);
    const isNotable = (stage) => stage === 0 || stage === llvmStage || isUnknown(stage) || touchesLine(stage, state.line) || ownRemarks(stage).length > 0;
    return h("ol.story", null, runsOf(data.stages.map((_, stage) => stage), isNotable).map((run) =>
      run.key ? run.items.map(entry) : h("li.quiet", null, `same after ${run.items.map((stage) => data.stages[stage].name).join(", ")}`)));
  }

  function update(changed) {
    if (!changed("line")) return;
    fill(title, state.line ? `Line ${state.line} at every stage` : "One line at every stage");
    fill(body, story());
    toEnd.hidden = !state.line;
    body.scrollTop = 0;
  }

  return { element: h("div.pane", null, h("div.bar", null, title, toEnd), body), update, move: moveLine };
}
