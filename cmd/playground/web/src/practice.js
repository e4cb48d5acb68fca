// Practice: the blank table of an analysis, to fill in and have marked as `whilec mark` does.

import { compiler } from "./compiler.js";
import { requestFor } from "./settings.js";

/** @returns {Record<string, string>} what has been typed, by the keys of keyOf */
function savedAnswers() {
  try {
    return Object.fromEntries(Object.entries(JSON.parse(state.answers)).filter(([, text]) => typeof text === "string"));
  } catch {
    return {}; // there are none yet
  }
}

/**
 * @param {Analysis} analysis
 * @param {number} unknown
 * @returns {string}
 */
function keyOf(analysis, unknown) {
  return `${analysis.name} ${blocks[unknown >> 1].label} ${sides[unknown % 2]}`;
}

/**
 * @param {Analysis} analysis
 * @returns {string} how to write a cell, with what stands between backquotes as code
 */
function spellingHint({ name, values }) {
  if (values.some((value) => value.bits)) return "Write each cell as bits, such as `0110`.";
  /** @type {Record<string, string>} */
  const states = { constants: "x=5, y=top", signs: "x=+, y={0,-}, z=top", intervals: "x=[0,9], y=[1,inf]" };
  if (states[name]) return `Write a cell as \`${states[name]}\`, and \`bottom\` where no run gets.`;
  const expressions = "a+b, a*b";
  /** @type {Record<string, string>} */
  const sets = { available: expressions, busy: expressions, reaching: state["numbered-definitions"] ? "d1, d3" : "(x,?), (y,2)", copies: "x:=y", dominators: "1, 2", chains: "x={?,2}, y={4}" };
  return `Write a cell as \`${sets[name] ?? "x, y"}\`, and an empty one as \`{}\`.`;
}

/**
 * showMarks colours each cell that has been answered, and says under a wrong one why it is.
 * @param {HTMLInputElement[]} boxes by unknown
 * @param {Marks} marks
 */
function showMarks(boxes, { wrong, error }) {
  const mistakes = new Map(wrong.map((mistake) => [`${mistake.label} ${mistake.side}`, mistake]));
  boxes.forEach((box, unknown) => {
    const mistake = mistakes.get(`${blocks[unknown >> 1].label} ${sides[unknown % 2]}`);
    if (error || box.value.trim() === "") setMark(box, null, null);
    else if (!mistake) setMark(box, "right", null);
    else setMark(box, mistake.follows ? "follows" : "wrong", [mistake.follows && h("b", null, "Follows from another cell.\n"), aSentenceALine(mistake.why)]);
  });
}

/** @type {(text: string) => string} */
const aSentenceALine = (text) => text.replaceAll(". ", ".\n");

/**
 * @param {HTMLInputElement} box
 * @param {"right" | "wrong" | "follows" | null} kind
 * @param {Child} why
 */
function setMark(box, kind, why) {
  box.parentElement?.setAttribute("data-mark", kind ?? "");
  box.ariaInvalid = String(kind === "wrong" || kind === "follows");
  fill(box.nextElementSibling, why);
}

/** @returns {BuiltView} */
export function practiceView() {
  if (state.analysis === "none") state.analysis = "live"; // which is what the compiler was asked for
  const picker = analysisPicker();
  const bar = h("div.bar", null, picker.element);
  const analysis = chosenAnalysis();
  if (!analysis) {
    const refusal = data.flow.refusal ?? data.flow.analyses.find(({ name }) => name === state.analysis)?.refusal;
    return { element: h("div.pane", null, !data.flow.refusal && bar, notice(refusal)), update: picker.update, move() {} };
  }
  return exercise(analysis, bar, picker.update);
}

/**
 * @param {Analysis} analysis
 * @param {HTMLElement} bar
 * @param {() => void} updatePicker
 * @returns {BuiltView}
 */
function exercise(analysis, bar, updatePicker) {
  const verdict = h("p", { id: "verdict", role: "status" });
  const boxes = analysis.solution.map((_, unknown) => {
    const { label } = blocks[unknown >> 1];
    const box = h("input", {
      type: "text", id: `cell-${label}-${sides[unknown % 2]}`, "aria-label": `${analysis.sides[unknown % 2]} of ${label}`,
      autocapitalize: "off", autocomplete: "off", spellcheck: "false",
    });
    box.addEventListener("input", () => save([unknown]));
    box.addEventListener("focus", () => chooseBlock(unknown >> 1));
    box.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") markAnswers();
      boxes[unknown + ({ ArrowUp: -2, ArrowDown: 2 }[key] ?? NaN)]?.focus();
    });
    return box;
  });

  /** @param {number[]} unknowns those whose boxes have changed */
  function save(unknowns) {
    const answers = savedAnswers();
    for (const unknown of unknowns) {
      answers[keyOf(analysis, unknown)] = boxes[unknown].value;
      setMark(boxes[unknown], null, null);
    }
    fill(verdict);
    choose({ answers: JSON.stringify(answers) });
  }

  function clear() {
    for (const box of boxes) box.value = "";
    save([...boxes.keys()]);
  }

  async function markAnswers() {
    const cells = boxes.map((box, unknown) => ({ label: blocks[unknown >> 1].label, exit: unknown % 2 === 1, text: box.value }));
    const answers = state.answers;
    const reply = await compiler.ask({ ...requestFor("mark"), cells });
    if (!reply || answers !== state.answers || !verdict.isConnected) return;
    const { marks } = reply;
    if (marks) showMarks(boxes, marks);
    verdict.className = marks && marks.right === marks.cells ? "better" : "";
    fill(verdict, marks?.verdict ?? `Not marked: ${reply.error}.`);
  }

  /** @type {(unknown: number) => HTMLElement} */
  const cell = (unknown) => h("td.answer", { "data-name": analysis.sides[unknown % 2] }, boxes[unknown], h("p.reason"));
  const hint = spellingHint(analysis).split("`").map((part, i) => (i % 2 ? h("code", null, part) : part));
  const sheet = h("div.scroll", null,
    h("div.summary", null, h("p", null, questions[/** @type {keyof typeof questions} */ (analysis.name)]),
      h("p.hint", null, `${capitalised(analysis.character)}. `, hint), aboutBits(analysis)),
    blockTable([...(analysis.sets ? ["gen", "kill"] : []), ...analysis.sides], (n) => [genKillCells(analysis, n), cell(2 * n), cell(2 * n + 1)]));
  bar.append(h("button", { type: "button", id: "clear", onclick: clear }, "Clear"));
  const footer = h("div.bar.marking", null, verdict, h("button.primary", { type: "button", id: "mark", title: "Mark the cells that are filled in (Enter)", onclick: markAnswers }, "Mark"));

  return {
    element: h("div.pane.practice", null, bar, sheet, footer),
    update(changed) {
      updatePicker();
      if (!changed("answers")) return;
      const answers = savedAnswers();
      boxes.forEach((box, unknown) => {
        const text = answers[keyOf(analysis, unknown)] ?? "";
        if (box.value === text) return;
        box.value = text;
        setMark(box, null, null);
      });
    },
    move() {},
  };
}
