// Practice: the blank table of an analysis, to fill in, to have marked as `whilec mark` does, and to hand in.

import { AnswerSheet } from "./answers.js";
import { answerCell, showMark } from "./cell.js";
import { compiler } from "./compiler.js";
import { bookMenu, settingSwitch } from "./controls.js";
import { exerciseMaker } from "./maker.js";
import { download } from "./save.js";
import { requestFor } from "./settings.js";
import { tell } from "./status.js";

/** @typedef {import("./cell.js").Cell} Cell */

/** @returns {BuiltView} */
export function practiceView() {
  if (state.analysis === "none") state.analysis = "live"; // which is what the compiler was asked for
  const picker = analysisPicker();
  const bar = h("div.bar", null, picker.element, bookMenu("book"), exerciseMaker());
  const view = blankTable(bar, chosenAnalysis()?.sets && settingSwitch("blank-all", "Leave gen and kill blank too"));
  picker.update();
  return view;
}

/**
 * blankTable is the view that Practice and an exercise share.
 * @param {HTMLElement} bar
 * @param {Child} more what stands last above the table
 * @returns {BuiltView}
 */
export function blankTable(bar, more) {
  const analysis = chosenAnalysis();
  const refusal = data.flow.refusal ?? data.flow.analyses.find(({ name }) => name === state.analysis)?.refusal ?? tableRefusal();
  return { element: h("div.pane.practice", null, bar, analysis && !refusal ? questionnaire(analysis, more) : notice(refusal)), update() {}, move() {} };
}

/**
 * @param {Analysis} analysis
 * @returns {Child} how to write a cell of each column
 */
function spellingHint({ columns }) {
  const byExample = [...Map.groupBy(columns, (column) => column.example)];
  const forms = byExample.map(([example, alike], i) => [
    i > 0 && ", ", byExample.length > 1 ? alike.map((column) => column.heading).join(" and ") : "a cell", " as ", h("code", null, example),
  ]);
  return ["Write ", forms, ". For one with nothing in it, write ", h("code", null, "{}"), "."];
}

/**
 * @param {Analysis} analysis
 * @param {Child} more
 * @returns {Child} the table with its instructions, and the bar below it
 */
function questionnaire(analysis, more) {
  const sheet = new AnswerSheet(analysis);
  const asksGenKill = state["blank-all"];
  const asked = [...(asksGenKill ? genAndKill(analysis) : []), ...analysis.columns];
  const cells = blocks.flatMap(({ name: row }, n) => asked.map((column) =>
    answerCell(n, column, sheet.answer(row, column.key), (text) => keep([{ row, column: column.key, text }]), markAnswers)));
  const verdict = h("p", { id: "verdict", role: "status" });
  const typed = () => cells.map((cell) => ({ ...cell.place, text: cell.box.value }));
  const student = h("input", { type: "text", id: "student", value: sheet.student, placeholder: "Your name", "aria-label": "Your name, for the saved file" });
  student.addEventListener("input", () => (sheet.student = student.value));

  /** @param {Answer[]} answers */
  function keep(answers) {
    verdict.className = "";
    fill(verdict, !sheet.keep(answers) && "This browser keeps nothing, so save your answers before you leave.");
  }

  /** @param {Answer[]} answers one for each cell */
  function replaceAll(answers) {
    answers.forEach(({ text }, i) => cells[i].write(text));
    keep(answers);
  }

  function clear() {
    const before = typed();
    replaceAll(before.map((answer) => ({ ...answer, text: "" })));
    tell(h("span", null, "The table is cleared."), h("button", { type: "button", id: "undo-clear", onclick: () => replaceAll(before) }, "Undo"));
  }

  async function markAnswers() {
    const answers = typed();
    const reply = await compiler.ask({ ...requestFor("mark"), answers });
    if (!reply || !verdict.isConnected || answers.some(({ text }, i) => text !== cells[i].box.value)) return;
    const { marks } = reply;
    /** @type {(place: Place) => Cell | undefined} */
    const cellAt = ({ row, side }) => {
      const column = asked.find(({ key }) => key === side) ?? analysis.columns[columnCalled(analysis, side)];
      return cells.find(({ place }) => place.row === row && place.column === column.key);
    };
    const mistakes = new Map(marks?.wrong.map((mistake) => [cellAt(mistake), mistake]));
    const unanswered = new Set(marks?.unanswered.map(cellAt));
    for (const cell of cells) showMark(cell, Boolean(marks && !marks.error) && !unanswered.has(cell), mistakes.get(cell));
    verdict.className = marks && marks.right === marks.cells ? "better" : "";
    fill(verdict, marks ? [marks.verdict, ...marks.notes].join(" ") : `Not marked: ${reply.error}.`);
  }

  async function save() {
    const file = `${student.value.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim().replaceAll(" ", "-") || "answers"}.csv`;
    if (await download(file, { ...requestFor("answers"), answers: typed() })) tell(`Saved as ${file}. Hand in that file.`);
  }

  const given = asksGenKill ? [] : givenColumns(analysis, Infinity);
  const blank = asked.map(({ heading, optional }, c) => ({
    heading: optional ? `${heading} (optional)` : heading,
    least: 12, most: 40, cell: (/** @type {number} */ n) => cells[n * asked.length + c].element,
  }));
  /** @type {(name: string, id: string, text: string, title: string, onclick: () => void) => HTMLElement} */
  const button = (name, id, text, title, onclick) => h(name, { type: "button", id, title, onclick }, text);
  return [
    h("div.scroll", null,
      h("div.summary", null, h("p", null, analysis.question), h("p.hint", null, analysis.character && `${capitalised(analysis.character)}. `, spellingHint(analysis)),
        aboutLegend(analysis), more, h("p.hint", { id: "for-practice" }, "This page can show the solution, so it is for practice and not for exams.")),
      blockTable([...given, ...blank])),
    h("div.bar.marking", null, verdict, h("div.tools", null,
      button("button", "clear", "Clear", "Empty every cell", clear), student,
      button("button", "save-answers", "Save my answers", "Download the table as a file to hand in", save),
      button("button.primary", "mark", "Mark", "Mark the cells that are filled in (Enter)", markAnswers))),
  ];
}
