// The interference graph, on a circle where the variables of one register sit together.

const { variables, places, edges = [], copies = [] } = data.registers;

// byPlace lists the indices of the variables: those in registers first, and then the spills.
const byPlace = variables.map((_, v) => v).sort((v, w) => variables[v].place - variables[w].place);

// ofVariable gives the attributes of an element that stands for a variable, in the colour of its register.
function ofVariable(v, style = "") {
  const { name, place } = variables[v];
  return { "data-variable": v, title: `${name} in ${places[place]}`, style: placeStyle(place) + style };
}

function isSlot(place) {
  return places[place].startsWith("s");
}

// Neighbouring registers get hues far apart, turned a little on each round of the list. Slots have none.
function placeStyle(place) {
  const hues = [260, 45, 150, 320, 95, 205, 5, 290];
  return `--hue:${hues[place % hues.length] + 22 * Math.floor(place / hues.length)};--chroma:${isSlot(place) ? 0 : 1};`;
}

function rivalsOf(v) {
  return edges.filter((edge) => edge.includes(v)).map(([a, b]) => (a === v ? b : a));
}

function interferenceGraph() {
  const nodeRadius = 13;
  const nameOf = (v) => clipped(variables[v].name, 12);
  const radius = Math.max(Math.min(60, 18 * (variables.length - 1)), (variables.length * (2 * nodeRadius + 4)) / (2 * Math.PI));
  const fontSize = Math.max(13, radius / 12);
  const half = radius + nodeRadius + 14 + 0.62 * fontSize * Math.max(...byPlace.map((v) => widthOf(nameOf(v))));
  const angles = [];
  byPlace.forEach((v, i) => (angles[v] = (2 * Math.PI * i) / variables.length - Math.PI / 2));
  const at = (v, distance = radius) => [distance * Math.cos(angles[v]), distance * Math.sin(angles[v])].map((c) => c.toFixed(1));

  // A link bows toward the centre, so that it clears the nodes between its ends.
  const link = (kind) => ([a, b]) => {
    const control = [0, 1].map((axis) => (0.25 * (Number(at(a)[axis]) + Number(at(b)[axis]))).toFixed(1));
    return h(`svg:path.${kind}`, { d: `M${at(a)}Q${control} ${at(b)}`, "data-ends": `${a} ${b}` });
  };
  const node = (v) => {
    const [[cx, cy], onLeft] = [at(v), Math.cos(angles[v]) < -0.01];
    const turn = variables.length > 12 ? (angles[v] * 180) / Math.PI + (onLeft ? 180 : 0) : 0;
    const anchor = !turn && Math.abs(Math.cos(angles[v])) < 0.01 ? "middle" : onLeft ? "end" : "start";
    return h(`svg:g.variable${isSlot(variables[v].place) ? ".spilled" : ""}`, ofVariable(v),
      h("svg:circle", { cx, cy, r: nodeRadius }),
      h("svg:text.register", { x: cx, y: cy }, places[variables[v].place]),
      h("svg:text", { transform: `translate(${at(v, radius + nodeRadius + (anchor === "middle" ? 10 : 5))}) rotate(${turn})`, "text-anchor": anchor, "font-size": fontSize }, nameOf(v)));
  };
  return h("svg:svg.interference", { viewBox: `${-half} ${-half} ${2 * half} ${2 * half}`, style: `--width:${2 * half}`, role: "img", "aria-label": "Interference graph" },
    edges.map(link("rivalry")), copies.map(link("copy")), byPlace.map(node));
}
