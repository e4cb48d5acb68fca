// An exercise, as a teacher's link opens it: a program that cannot be changed, its flow graph, and one blank table.

import { linkTo } from "./keep.js";
import { blankTable } from "./practice.js";
import { chosenBook, inForce } from "./settings.js";

/** The flow graph's place, under the program. */
export const graphPane = h("div.scroll", { id: "exercise-graph", tabindex: 0, "aria-label": "Flow graph" });

/** @returns {BuiltView} */
export function exerciseView() {
  const title = data.flow.analyses.find(({ name }) => name === state.analysis)?.title;
  const conventions = [
    chosenBook() && `The conventions are those of ${chosenBook()?.title}. `,
    inForce("integers") === "unbounded" && "Integers are mathematical, and never wrap. ",
    state["live-out"] && `Live at the end: ${state["live-out"]}.`,
  ];
  // It is a link, so that the browser's Back returns to the exercise.
  const leave = h("a", { id: "leave", href: linkTo({ ...chosenFields(), view: "analyses", layout: "table" }), title: "Open this program in the whole playground" }, "Show the solution");
  const view = blankTable(h("div.bar", null, h("h2", null, title), leave), h("p.hint", null, conventions));

  const { drawing } = data.flow;
  const graph = drawing.figures ? flowGraph(drawing, false) : null;
  fill(graphPane, graph?.element ?? notice(drawing.refusal));
  return {
    ...view,
    update(changed) {
      if (!changed("block")) return;
      const nodes = graph?.nodes.get(state.block ?? -1) ?? [];
      mark(graphPane, "current", nodes);
      reveal(nodes);
    },
  };
}
