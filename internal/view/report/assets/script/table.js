// An analysis set out as the textbooks do: a row for each block.

const mostTableRows = 500;
/** A cell with more facts than this is folded. */
const mostInCell = 12;

/**
 * blockTable has the label and the text of each block, under the name of its procedure.
 * @param {string[]} headings the names of the other columns
 * @param {(n: number) => Child} cellsOf
 * @returns {Child}
 */
function blockTable(headings, cellsOf) {
  if (blocks.length > mostTableRows) {
    return notice(`Too large to show the table: ${count(blocks.length, "block")}, and the limit is ${mostTableRows}. Try \`whilec analyze\`.`);
  }
  const { procedures } = data.flow;
  const rows = blocks.map((block, n) => [
    procedures.length > 1 && block.procedure !== blocks[n - 1]?.procedure &&
      h("tr.procedure", null, h("th", { colspan: headings.length + 2, scope: "rowgroup" }, procedures[block.procedure])),
    h("tr.block", { "data-block": n, "data-line": block.line },
      h("th", { scope: "row" }, block.label), h("td.text", null, coloured(block.text, data.source.language)), cellsOf(n)),
  ]);
  return h("table.facts", null,
    h("thead", null, h("tr", null, h("th", { "aria-label": "Label" }), ["block", ...headings].map((name) => h("th", null, name)))),
    h("tbody", null, rows));
}

/**
 * cellContent lists a value's facts, with any past the first few behind a button.
 * @param {Analysis} analysis
 * @param {Value} value
 * @param {Value | undefined} earlier the value a step before, if that differed
 * @param {boolean} asks whether a click on a fact asks why it holds
 * @returns {Child}
 */
function cellContent(analysis, value, earlier, asks) {
  if (value.bits) return h("span.bits", null, value.bits);
  /** @type {{fact: number, text: string, kind: string, change: string | null}[]} */
  const items = itemsOf(analysis, value, earlier);
  /** @type {(from: number, to?: number) => Child[]} */
  const shown = (from, to) => items.slice(from, to).map((item, i) => [from + i > 0 && ", ", factElement("span", analysis, item, asks)]);
  const empty = items.every((item) => item.change === "gone") && h("span.note", null, emptyText(value), " ");
  const hidesNews = items.slice(mostInCell).some((item) => item.change !== null);
  if (items.length <= mostInCell + 1 || hidesNews) return [empty, shown(0)];
  const rest = h("span", null, " ", h("button.link.more", {
    type: "button",
    onclick: (/** @type {Event} */ event) => {
      event.stopPropagation();
      fill(rest, shown(mostInCell));
    },
  }, `+${number(items.length - mostInCell)} more`));
  return [empty, shown(0, mostInCell), rest];
}

/**
 * genKillCells returns those two cells of a block, if the analysis has them.
 * @param {Analysis} analysis
 * @param {number} n
 * @returns {Child}
 */
function genKillCells(analysis, n) {
  const { gen, kill, values } = analysis;
  return gen && kill && [gen[n], kill[n]].map((index, i) =>
    h("td.given", { "data-name": ["gen", "kill"][i] }, cellContent(analysis, values[index], undefined, false)));
}

/**
 * factTable shows one step of an analysis, or only the blocks if there is none.
 * @param {{analysis: Analysis, values: Value[], earlier: Map<number, Value>} | null} facts
 * @returns {Child}
 */
function factTable(facts) {
  if (!facts) return blockTable([], () => null);
  const { analysis, values, earlier } = facts;
  /** @type {(unknown: number) => HTMLElement} */
  const cell = (unknown) => h(`td${earlier.has(unknown) ? ".changed" : ""}${isWrapped(analysis, unknown) ? ".wrapped" : ""}`,
    { "data-side": sides[unknown % 2], "data-name": analysis.sides[unknown % 2] },
    cellContent(analysis, values[unknown], earlier.get(unknown), true));
  return blockTable([...(analysis.sets ? ["gen", "kill"] : []), ...analysis.sides], (n) => [genKillCells(analysis, n), cell(2 * n), cell(2 * n + 1)]);
}
