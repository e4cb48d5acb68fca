// @ts-nocheck
// A chart of the instructions that the program executes after each pass. If
// it could not be run to its end, the chart shows the size of the code.

function costView() {
  const stages = data.stages.slice(0, llvmStage).map((stage, index) => ({ ...stage, index })).filter((stage) => stage.index === 0 || stage.changed);
  const measured = present(stages[0].run);
  const amountOf = (stage) => (measured ? stage.run.executed : stage.size);
  const isExact = (stage) => !measured || stage.run.complete;
  const most = Math.max(1, ...stages.map(amountOf));
  const width = (amount) => ({ style: `width:${(100 * amount) / most}%` });

  function row(stage, i) {
    const is = amountOf(stage);
    const was = i > 0 && isExact(stage) && isExact(stages[i - 1]) ? amountOf(stages[i - 1]) : is;
    return h("tr", null,
      h("th", { scope: "row" }, h("button.link", { type: "button", onclick: () => choose({ view: "passes", stage: stage.index }) }, stageTitle(stage.index))),
      h("td.bars", null, h("div", null, h("span.kept", width(Math.min(was, is))), was !== is && h(is < was ? "span.saved" : "span.spent", width(Math.abs(was - is))))),
      h("td.figure", null, !isExact(stage) && "≥ ", number(is)),
      changeElement("td.figure", was, is),
      measured && h("td.figure.faint", null, number(stage.size)));
  }

  function headline() {
    const [first, last] = [amountOf(stages[0]), amountOf(stages.at(-1))];
    return isExact(stages.at(-1)) && h("p.headline", null, h("b", null, first !== last && `${number(first)} → `, number(last)),
      measured ? " instructions executed " : " instructions of code; what they cost to run was not measured ", measured && changeElement("b", first, last));
  }

  const unchanged = llvmStage - stages.length;
  const key = (kind, text) => h("span", null, h(`i.${kind}`), text);
  const chart = h("table.chart", null,
    h("thead", null, h("tr", null, h("th", null, "After"),
      h("th", null, h("div.legend", null, key("kept", measured ? "executed" : "size"), key("saved", "saved by this pass"), key("spent", "added by it"))),
      (measured ? ["Executed", "Change", "Size"] : ["Size", "Change"]).map((name) => h("th.figure", null, name)))),
    h("tbody", null, stages.map(row)));
  const element = h("div.pane", null,
    h("div.bar", null, h("h2", null, measured ? "Executed instructions after each pass" : "Size after each pass"), h("span.hint", null, data.cost.setting)),
    h("div.scroll.cost", { tabindex: 0, "aria-label": "Chart" }, data.cost.notices?.map(notice), headline(), chart,
      unchanged > 0 && h("p.hint", null, `Not shown: ${count(unchanged, "pass")} that changed nothing.`),
      h("p.hint", null, "A count is not a time: a pass may trade one slow instruction for several quick ones, or leave work for a later pass to remove.")));
  return { element, update() {}, move() {} };
}
