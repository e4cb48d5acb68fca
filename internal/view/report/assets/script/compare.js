// @ts-nocheck
// Any two stages side by side.

function compareView() {
  const pickers = ["left", "right"].map((side) =>
    h("select", { id: side, "aria-label": `Stage on the ${side}`, onchange: (event) => choose({ [side]: Number(event.target.value) }) },
      data.stages.map((stage, index) => {
        const isPass = index > 0 && index < llvmStage;
        return h("option", { value: index }, isPass && "after ", stageTitle(index), isPass && !stage.changed && " (no change)");
      })));
  const as = choice("as", "Show as", ["code", "graph"]);
  const zoom = zoomControls();
  const body = h("div.fill");

  function sides() {
    const { left, right } = state;
    const pane = (content, label) => h("div.scroll", { tabindex: 0, "aria-label": label }, content);
    const apart = (draw) => h("div.halves", null, pane(draw(left, right), "Left stage"), pane(draw(right, left), "Right stage"));
    if (state.as === "graph") {
      return apart((stage, other) => (stage === llvmStage ? listingElement(stage) : stageGraph(stage, other, stage < other ? "removed" : "added")));
    }
    if ([left, right].some((stage) => stage === llvmStage || listingOf(stage).refusal)) return apart(listingElement);
    const kinds = left <= right ? ["removed", "added"] : ["added", "removed"];
    return pane(pairedListing(rowsOf(left), rowsOf(right), ...kinds), "Both stages");
  }

  function update(changed) {
    if (!changed("left", "right", "as")) return;
    [pickers[0].value, pickers[1].value] = [state.left, state.right];
    as.update();
    zoom.hidden = state.as !== "graph";
    fill(body, sides());
  }

  const element = h("div.pane.compare", null,
    h("div.halves.heads", null, h("div.bar", null, pickers[0]), h("div.bar", null, pickers[1], zoom, as.element)), body);
  return { element, update, move: (by) => choose({ right: clamp(state.right + by, 0, llvmStage) }) };
}
