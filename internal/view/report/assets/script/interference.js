// Which variables interfere: as a graph while that can be read, and otherwise as a matrix.

const mostInCircle = 8;

/**
 * byPlace lists the indices of the variables: those in registers first, and then the spills.
 * @param {Allocation} body
 * @returns {number[]}
 */
function byPlace({ variables }) {
  return variables.map((_, v) => v).sort((v, w) => variables[v].place - variables[w].place);
}

/**
 * shortName keeps the end of a long name, which is what tells inlined variables apart.
 * @param {string} name
 * @returns {string}
 */
function shortName(name) {
  const most = 11;
  const characters = [...name];
  return characters.length <= most ? name : `…${characters.slice(1 - most).join("")}`;
}

/**
 * ofVariable gives the attributes of an element that stands for a variable, in the colour of its register.
 * @param {Allocation} body
 * @param {number} v
 * @param {string} [style]
 */
function ofVariable(body, v, style = "") {
  const { name, place } = body.variables[v];
  return { "data-variable": v, title: `${name} in ${body.places[place]}`, style: placeStyle(body, place) + style };
}

/**
 * @param {Allocation} body
 * @param {number} v
 * @returns {boolean}
 */
function isSpilled({ places, variables }, v) {
  return places[variables[v].place].startsWith("s");
}

/**
 * Neighbouring registers get hues far apart, turned a little on each round of the list. Slots have none.
 * @param {Allocation} body
 * @param {number} place
 * @returns {string}
 */
function placeStyle({ places }, place) {
  const hues = [260, 45, 150, 320, 95, 205, 5, 290];
  return `--hue:${hues[place % hues.length] + 22 * Math.floor(place / hues.length)};--chroma:${places[place].startsWith("s") ? 0 : 1};`;
}

/**
 * @param {Allocation} body
 * @param {number} v
 * @returns {number[]}
 */
function neighboursOf({ edges = [] }, v) {
  return edges.filter((edge) => edge.includes(v)).map(([a, b]) => (a === v ? b : a));
}

/**
 * @param {Allocation} body
 * @returns {Child}
 */
function interferenceElement(body) {
  /** @type {(kind: string, text: string) => HTMLElement} */
  const key = (kind, text) => h("span", null, h(`i.${kind}`), text);
  if (body.variables.length <= mostInCircle) {
    return [interferenceGraph(body), h("div.legend", null, key("rivalry", "live together"), key("copy", "copy"), key("spilled", "spilled"))];
  }
  return [interferenceMatrix(body), h("div.legend", null, key("clash", "live together"), key("joined", "copy"), key("shared", "share a register"))];
}

/**
 * interferenceGraph sets the variables on a circle, where those of one register sit together.
 * @param {Allocation} body
 * @returns {Element}
 */
function interferenceGraph(body) {
  const { variables, places, edges = [], copies = [] } = body;
  const order = byPlace(body);
  const [nodeRadius, fontSize] = [13, 13];
  const names = variables.map(({ name }) => shortName(name));
  const radius = Math.min(72, 24 * (variables.length - 1));
  const halfHeight = radius + nodeRadius + 22;
  const halfWidth = halfHeight + 0.62 * fontSize * Math.max(...names.map(widthOf));
  const angles = variables.map((_, v) => (2 * Math.PI * order.indexOf(v)) / variables.length - Math.PI / 2);
  /** @type {(v: number, distance?: number) => string[]} */
  const at = (v, distance = radius) => [Math.cos(angles[v]), Math.sin(angles[v])].map((c) => (distance * c).toFixed(1));

  /** @type {(kind: string) => (ends: [number, number]) => Element} */
  const link = (kind) => ([a, b]) => h(`svg:path.${kind}`, { d: `M${at(a)}L${at(b)}`, "data-ends": `${a} ${b}` });
  /** @type {(v: number) => Element} */
  const node = (v) => {
    const [[cx, cy], side] = [at(v), Math.cos(angles[v])];
    const anchor = Math.abs(side) < 0.01 ? "middle" : side < 0 ? "end" : "start";
    const [x, y] = at(v, radius + nodeRadius + (anchor === "middle" ? 10 : 5));
    return h(`svg:g.variable${isSpilled(body, v) ? ".spilled" : ""}`, ofVariable(body, v),
      h("svg:circle", { cx, cy, r: nodeRadius }),
      h("svg:text.register", { x: cx, y: cy }, places[variables[v].place]),
      h("svg:text", { x, y, "text-anchor": anchor, "font-size": fontSize }, names[v]));
  };
  const viewBox = `${-halfWidth} ${-halfHeight} ${2 * halfWidth} ${2 * halfHeight}`;
  return h("svg:svg.interference", { viewBox, style: `--width:${2 * halfWidth}`, role: "img", "aria-label": "Interference graph" },
    edges.map(link("rivalry")), copies.map(link("copy")), order.map(node));
}

/**
 * interferenceMatrix has a row and a column for each variable, in the order of their
 * registers. The squares on its diagonal are the registers, and never hold a dot.
 * @param {Allocation} body
 * @returns {HTMLElement}
 */
function interferenceMatrix(body) {
  const { variables, places, edges = [], copies = [] } = body;
  const order = byPlace(body);
  /** @type {(pairs: [number, number][]) => Set<string>} */
  const bothWays = (pairs) => new Set(pairs.flatMap(([v, w]) => [`${v} ${w}`, `${w} ${v}`]));
  const [clashing, joined] = [bothWays(edges), bothWays(copies)];
  /** @type {(v: number, w: number) => HTMLElement} */
  const cell = (v, w) => {
    const pair = `${v} ${w}`;
    const kinds = [clashing.has(pair) && "clash", joined.has(pair) && "joined", variables[v].place === variables[w].place && "shared"];
    const title = clashing.has(pair) ? `${variables[v].name} and ${variables[w].name} are live together` : null;
    return h(["td", ...kinds.filter(Boolean)].join("."), { "data-ends": pair, title });
  };
  /** @type {(v: number) => HTMLElement} */
  const row = (v) => h("tr.variable", ofVariable(body, v),
    h("th", { scope: "row" }, shortName(variables[v].name), h("small", null, places[variables[v].place])), order.map((w) => cell(v, w)));
  return h("div.matrix", null, h("table", { "aria-label": "Interference matrix" },
    h("thead", null, h("tr", null, h("td"), order.map((v) => h("th.variable", { scope: "col", ...ofVariable(body, v) }, h("span", null, shortName(variables[v].name)))))),
    h("tbody", null, order.map(row))));
}
