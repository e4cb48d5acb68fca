// @ts-nocheck
// The pipeline as a list, with the remarks and the diff of the chosen pass.

function passesView() {
  const isNotable = (index) => index === 0 || index === llvmStage || data.stages[index].changed;
  const indices = data.stages.map((_, index) => index);
  const buttons = indices.map(stageButton);
  const list = h("nav.scroll.stage-list", { "aria-label": "Passes" }, runsOf(indices, isNotable).map((run) => {
    const inside = run.items.map((index) => buttons[index]);
    const names = run.items.map((index) => data.stages[index].name).join(", ");
    return run.key ? inside : h("details.fold", null, h("summary", { title: names }, `no change: ${names}`), inside);
  }));
  const show = choice("show", "Show", ["diff", "code", "graph"]);
  const zoom = zoomControls();
  const legend = h("span.hint");
  const title = h("h2.clipped");
  const body = h("div.scroll.stage-body", { tabindex: 0, "aria-label": "The chosen pass" });

  function stageButton(index) {
    const stage = data.stages[index];
    const growth = index > 0 && index < llvmStage && stage.size - data.stages[index - 1].size;
    return h("button.stage", { type: "button", "data-stage": index, onclick: () => choose({ stage: index }) },
      h("span.index", null, index > 0 && index < llvmStage && index),
      h("span.name.clipped", { title: stage.name }, stage.name),
      h(`span.growth${growth < 0 ? ".better" : ""}`, { title: "Change in the number of instructions" }, growth ? signed(growth) : null));
  }

  // move goes to the next stage in the list, passing over those that are folded away.
  function move(by) {
    const open = indices.filter((index) => index === state.stage || buttons[index].checkVisibility());
    choose({ stage: open[clamp(open.indexOf(state.stage) + by, 0, open.length - 1)] });
    if (list.contains(document.activeElement)) buttons[state.stage].focus();
  }
  onArrows(list, move);

  function code() {
    const isPass = state.stage > 0 && state.stage < llvmStage;
    if (state.show === "graph") return stageGraph(state.stage, isPass ? state.stage - 1 : null, "added");
    if (state.show === "code" || !isPass) return listingElement(state.stage);
    return data.stages[state.stage].changed ? diffElement(state.stage) : h("p.empty", null, "This pass changed nothing here.");
  }

  function showStage() {
    const stage = data.stages[state.stage];
    buttons.forEach((button, index) => button.setAttribute("aria-current", index === state.stage));
    buttons[state.stage].closest("details")?.setAttribute("open", "");
    reveal([buttons[state.stage]]);
    fill(title, stageTitle(state.stage));
    show.update();
    zoom.hidden = state.show !== "graph";
    fill(body, stageSummary(state.stage),
      stage.remarks && h("ul.remarks.scroll", { "aria-label": "Remarks" }, stage.remarks.map(remarkElement)),
      notice(stage.remarksRefusal), code());
    body.scrollTop = 0;
  }

  function update(changed) {
    if (changed("stage", "show")) showStage();
    if (changed("line")) {
      fill(legend, state.line ? [h("span.dot", null, "● "), `changes line ${state.line}`] : count(llvmStage - 1, "pass"));
      mark(list, "touches", state.line ? indices.filter((index) => touchesLine(index, state.line)).map((index) => buttons[index]) : []);
    }
  }

  const element = h("div.split.passes", null,
    h("div.pane.side", null, h("div.bar", null, h("h2", null, "Pipeline"), legend), list),
    h("div.pane", null, h("div.bar", null, title, zoom, show.element), body));
  return { element, update, move };
}

function stageSummary(index) {
  const stage = data.stages[index];
  const before = data.stages[index - 1];
  const figure = (name, was, is) => h("span", null, `${name} `, h("b", null, was === undefined || was === is ? "" : `${number(was)} → `, number(is)));
  return h("div.summary", null,
    stage.summary && h("p", null, capitalised(stage.summary), "."),
    index < llvmStage && h("p.figures", null,
      stage.analysis && h("span", null, "analysis ", h("b", null, stage.analysis)),
      figure("instructions", before?.size, stage.size),
      stage.run?.complete && figure("executed", before?.run?.complete ? before.run.executed : undefined, stage.run.executed)));
}

// touchesLine reports whether a pass changed the instructions of a source line.
function touchesLine(stage, line) {
  if (!data.stages[stage].changed || listingOf(stage - 1).refusal || listingOf(stage).refusal) return false;
  const textOf = ({ rows }) => rows.filter((id) => data.lines[id] === line).map((id) => data.texts[id]).join("\n");
  return textOf(listingOf(stage - 1)) !== textOf(listingOf(stage));
}
