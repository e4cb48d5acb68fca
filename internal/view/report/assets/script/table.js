// An analysis set out as the textbooks do: a row for each block.

const mostTableRows = 500;
/** A cell with more facts than this is folded. */
const mostInCell = 12;

/** @returns {string | undefined} */
function tableRefusal() {
  if (blocks.length <= mostTableRows) return undefined;
  return `Too large to show the table: ${count(blocks.length, "block")}, and the limit is ${mostTableRows}. Try \`whilec analyze\`.`;
}

/** @type {(lengths: number[]) => number} */
const longest = (lengths) => lengths.reduce((most, length) => Math.max(most, length), 0);

/**
 * blockTable has the name and the text of each block, under the name of its procedure, and then the columns.
 * Their widths are worked out here and not by the browser, which can then pass over every row that is out of sight.
 * @param {TableColumn[]} columns
 * @returns {Child}
 */
function blockTable(columns) {
  if (tableRefusal()) return notice(tableRefusal());
  const { procedures } = data.flow;
  const rows = blocks.map((block, n) => [
    procedures.length > 1 && block.procedure !== blocks[n - 1]?.procedure &&
      h("tr.procedure", null, h("th", { colspan: columns.length + 2, scope: "rowgroup" }, procedures[block.procedure])),
    h("tr.block", { "data-block": n, "data-line": block.line },
      h("th", { scope: "row" }, block.name), h("td.text", null, coloured(block.text, data.source.language)), columns.map(({ cell }) => cell(n))),
  ]);

  const [padding, widest] = [2, 40]; // in characters
  const textWidth = Math.min(longest(blocks.flatMap(({ text }) => text.split("\n").map(widthOf))), widest);
  const nameWidth = Math.min(longest(blocks.map(({ name }) => widthOf(name))), widest) + padding;
  const sizes = [{ heading: "block", least: Math.min(textWidth, 10), most: Math.min(textWidth, 30) }, ...columns].map(({ heading, least, most }) => {
    const floor = Math.min(Math.max(least, ...heading.split(" ").map((word) => word.length + 0.3)), widest);
    return { least: floor + padding, most: clamp(most, floor, widest) + padding };
  });
  const tracks = sizes.map(({ least, most }) => `minmax(${least}ch, ${most}fr)`).join(" ");
  const width = sizes.reduce((sum, { least }) => sum + least, nameWidth);
  const headingWidth = longest(columns.map(({ heading }) => heading.length)); // on a phone, each stands beside its cell
  return h("table.facts", { style: `--tracks:${nameWidth}ch ${tracks};--least:${width}ch;--heading:${headingWidth}ch` },
    h("thead", null, h("tr", null, h("th", { "aria-label": "Label" }), h("th", null, "block"), columns.map(({ heading }) => h("th", null, heading)))),
    h("tbody", null, rows));
}

/**
 * widthsFor says how many characters a column needs for the longest fact, and for the longest of its values on one line.
 * @param {Analysis} analysis
 * @param {Value[]} values
 * @param {number} widest
 * @returns {{least: number, most: number}}
 */
function widthsFor({ facts }, values, widest = Infinity) {
  const lengths = [...new Set(values)].map((value) => (value.bits ? [value.bits.length] : value.facts.map((fact) => facts[fact].length + 1)));
  const onOneLine = lengths.map((each) => each.reduce((sum, length) => sum + length + 1, 0));
  const wraps = values.some((value) => value.bare); // such as a statement
  return { least: Math.min(longest(lengths.map(longest)), wraps ? 12 : Infinity), most: Math.min(longest(onOneLine), widest) };
}

/**
 * cellContent lists a value's facts, with any past the first few behind a button.
 * @param {Analysis} analysis
 * @param {Value} value
 * @param {Value | undefined} earlier the value a step before, if that differed
 * @param {boolean} asks whether a click on a fact asks why it holds
 * @param {number} [most] how many are shown at first
 * @returns {Child}
 */
function cellContent(analysis, value, earlier, asks, most = mostInCell) {
  if (value.bits) return h("span.bits", null, value.bits);
  /** @type {{fact: number, text: string, kind: string, change: string | null}[]} */
  const items = itemsOf(analysis, value, earlier);
  /** @type {(from: number, to?: number) => Child[]} */
  const shown = (from, to) => items.slice(from, to).map((item, i) =>
    (value.bare ? factElement("div", analysis, item, asks) : [from + i > 0 && ", ", factElement("span", analysis, item, asks)]));
  const empty = items.every((item) => item.change === "gone") && h("span.note", null, emptyText(value), " ");
  const hidesNews = items.slice(most).some((item) => item.change !== null);
  if (items.length <= most + 1 || hidesNews) return [empty, shown(0)];
  const rest = h("span", null, " ", h("button.link.more", {
    type: "button",
    onclick: (/** @type {Event} */ event) => {
      event.stopPropagation();
      fill(rest, shown(most));
    },
  }, `+${number(items.length - most)} more`));
  return [empty, shown(0, most), rest];
}

/**
 * givenColumns returns gen and kill, if the analysis has them.
 * @param {Analysis} analysis
 * @param {number} [most] how many facts a cell shows at first
 * @returns {TableColumn[]}
 */
function givenColumns(analysis, most) {
  return genAndKill(analysis).map(({ heading, values }) => ({
    heading,
    ...widthsFor(analysis, values, 20), // they leave most of the room to the solution
    cell: (n) => h("td.given", { "data-name": heading }, cellContent(analysis, values[n], undefined, false, most)),
  }));
}

/**
 * factTable shows one step of an analysis, or only the blocks if there is none.
 * @param {{analysis: Analysis, values: Value[], earlier: Map<number, Value>} | null} facts
 * @returns {Child}
 */
function factTable(facts) {
  if (!facts) return blockTable([]);
  const { analysis, values, earlier } = facts;
  const solved = analysis.columns.map(({ key, heading }, c) => ({
    heading,
    // The solution sets the widths, so that they stay as they are from step to step.
    ...widthsFor(analysis, blocks.map((_, n) => analysis.values[analysis.solution[unknownAt(analysis, n, c)]])),
    cell(/** @type {number} */ n) {
      const unknown = unknownAt(analysis, n, c);
      return h(`td${earlier.has(unknown) ? ".changed" : ""}${isWrapped(analysis, unknown) ? ".wrapped" : ""}`,
        { "data-side": key, "data-name": heading }, cellContent(analysis, values[unknown], earlier.get(unknown), true));
    },
  }));
  return [blockTable([...givenColumns(analysis), ...solved]), analysis.working?.map(workingElement)];
}

/**
 * workingElement shows some steps that lead to a table.
 * @param {Working} working
 * @returns {HTMLElement}
 */
function workingElement({ heading, text, headers, rows }) {
  /** @type {(tag: string, cells: string[]) => HTMLElement} */
  const row = (tag, cells) => h("tr", null, cells.map((cell) => h(tag, null, cell)));
  const steps = h("details.working", null, h("summary", null, heading));
  steps.addEventListener("toggle", () => steps.append(
    h("p.hint", null, text),
    h("table", null, headers && row("th", headers), rows.map((cells) => row("td", cells)))), { once: true });
  return steps;
}
