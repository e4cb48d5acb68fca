// Two pipelines side by side: their passes, what their code costs, and the code.

/**
 * worthListing says of each run of a pass whether to list it. A long pipeline repeats
 * its passes in rounds, and a repeat that changed nothing would only be in the way.
 * @param {{name: string, changed: boolean}[]} passes
 * @returns {boolean[]}
 */
function worthListing(passes) {
  const short = 20;
  return passes.map(({ name, changed }, i) => passes.length <= short || changed || passes.findIndex((pass) => pass.name === name) === i);
}

/**
 * pipelineSummary names a pipeline and lists its passes.
 * @param {Outcome} outcome
 * @returns {Child}
 */
function pipelineSummary({ name, passes }) {
  const isListed = worthListing(passes);
  const chips = passes.filter((_, i) => isListed[i]).map((pass) => h(pass.changed ? "li.pass" : "li.pass.idle", { title: pass.changed ? null : "Changed nothing" }, pass.name));
  return [
    h("div.bar", null, h("h2.clipped", { title: name }, name), h("span.hint", null, count(passes.length, "pass"))),
    h("ol.pass-list.scroll", { "aria-label": `The passes of ${name}` }, chips),
  ];
}

/**
 * outcomeFigures shows the cost and the size of one outcome, and how far each is from the other's.
 * @param {Outcome} own
 * @param {Outcome} other
 * @returns {HTMLElement}
 */
function outcomeFigures(own, other) {
  /** @type {(name: string, unit: string, is?: number, against?: number) => HTMLElement} */
  const figure = (name, unit, is, against) => h(`p.headline.${name}`, null,
    h("b", null, is === undefined ? "—" : number(is)), ` ${unit} `,
    is !== undefined && against !== undefined && is < against && changeElement("span", against, is));
  /** @type {(outcome: Outcome) => number | undefined} */
  const executed = ({ run }) => (run?.complete ? run.executed : undefined);
  return h("div.outcome", null, figure("executed", "executed", executed(own), executed(other)), figure("size", "instructions of code", own.size, other.size));
}

/** @returns {BuiltView} */
function pipelinesView() {
  const [first, second] = data.outcomes;
  const [left, right] = data.outcomes.map((outcome) => data.listings[outcome.listing]);
  const notices = [...new Set(data.outcomes.flatMap((outcome) => outcome.notices ?? []))];
  const code = notice(left.refusal ?? right.refusal) ?? pairedListing(rowsIn(left, "ir"), rowsIn(right, "ir"), "differs", "differs");
  const element = h("div.pane.pipelines", null,
    h("div.halves.heads", null, data.outcomes.map((outcome, side) => h("div.pane", null, host.pipelineHead(outcome, side)))),
    h("div.halves.outcomes", null, outcomeFigures(first, second), outcomeFigures(second, first)),
    h("div.scroll", { tabindex: 0, "aria-label": "The code that each pipeline leaves" }, notices.map(notice), code));
  return { element, update() {}, move() {} };
}
