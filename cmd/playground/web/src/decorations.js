// What the editor shows besides the text: labels, the chosen line, errors and warnings, and facts on hover.

import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, hoverTooltip } from "@codemirror/view";
import { compiler } from "./compiler.js";
import { requestFor } from "./settings.js";

/** @typedef {import("@codemirror/view").DecorationSet} DecorationSet */
/** @typedef {import("@codemirror/state").Text} Doc */

/** layer holds decorations that move with the text until they are set again. */
function layer() {
  /** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) => effects.find((effect) => effect.is(set))?.value ?? marks.map(changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { set, field };
}

const [labels, chosenLine] = [layer(), layer()];

class Label extends WidgetType {
  /** @param {number} label */
  constructor(label) {
    super();
    this.label = label;
  }

  /** @param {Label} other */
  eq(other) {
    return other.label === this.label;
  }

  toDOM() {
    return h("span.label", { "data-label": this.label });
  }

  ignoreEvent() {
    return false; // a click puts the cursor there
  }
}

/**
 * offsetOf finds a position of the compiler's, whose columns count characters and not UTF-16 units.
 * @param {Doc} doc
 * @param {{line: number, column: number}} position
 * @returns {number}
 */
function offsetOf(doc, { line, column }) {
  const { from, text } = doc.line(clamp(line, 1, doc.lines));
  return from + [...text.slice(0, 2 * column)].slice(0, Math.max(0, column - 1)).join("").length;
}

/**
 * @param {EditorView} editor
 * @param {Block[]} labelled
 */
export function showLabels(editor, labelled) {
  const marks = labelled.filter((block) => block.line > 0)
    .map((block) => Decoration.widget({ widget: new Label(block.label), side: -1 }).range(offsetOf(editor.state.doc, block)));
  editor.dispatch({ effects: labels.set.of(Decoration.set(marks, true)) });
}

/**
 * showLine marks the chosen line. It scrolls the editor to it, and never the page.
 * @param {EditorView} editor
 */
export function showLine(editor) {
  const { doc } = editor.state;
  const start = state.line >= 1 && state.line <= doc.lines ? doc.line(state.line).from : null;
  editor.dispatch({ effects: chosenLine.set.of(Decoration.set(start === null ? [] : Decoration.line({ class: "cm-chosen" }).range(start))) });
  if (start === null || editor.hasFocus) return;
  const [{ top, bottom }, pane] = [editor.lineBlockAt(start), editor.scrollDOM];
  if (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight) pane.scrollTop = top - pane.clientHeight / 3;
}

/**
 * showFindings underlines the word or the sign at each finding's position.
 * @param {EditorView} editor
 * @param {Finding[]} findings
 */
export function showFindings(editor, findings) {
  const { doc } = editor.state;
  editor.dispatch(setDiagnostics(editor.state, findings.map((finding) => {
    const from = offsetOf(doc, finding);
    const word = doc.sliceString(from, doc.lineAt(from).to).match(/^(?:[\p{L}\p{N}_]+|[:<>!=]=|.)?/u)?.[0] ?? "";
    return { from, to: from + word.length, severity: finding.severity === "note" ? "info" : finding.severity, message: finding.message };
  })));
}

/**
 * @param {LineFacts} facts
 * @returns {HTMLElement}
 */
function factsElement({ title, headers, rows }) {
  const longest = 300; // characters of a cell
  return h("div.line-facts", null, h("p.hint", null, title), rows.map(({ label, text, cells }) => [
    h("p", null, h("span.label", { "data-label": label }), h("code", null, text)),
    h("dl", null, cells.map((cell, side) => [h("dt", null, headers[side]), h("dd", null, clipped(cell, longest))])),
  ]));
}

const factsOnHover = hoverTooltip(async (editor, offset) => {
  if (state.view === "practice") return null; // they are the answers
  const line = editor.state.doc.lineAt(offset);
  const facts = (await compiler.ask({ ...requestFor("facts"), line: line.number }))?.facts;
  return facts?.rows.length ? { pos: line.from, end: line.to, create: () => ({ dom: factsElement(facts) }) } : null;
}, { hideOnChange: true, hoverTime: 400 });

/** A line that wraps goes on below its own indentation, as in the report. */
const indents = EditorView.decorations.of(({ state: { doc }, viewport }) => {
  const deepest = 24;
  const marks = [];
  for (let n = doc.lineAt(viewport.from).number; n <= doc.lineAt(viewport.to).number; n++) {
    const { from, text } = doc.line(n);
    const indent = Math.min(text.search(/[^ ]|$/), deepest);
    if (indent > 0) marks.push(Decoration.line({ attributes: { style: `--indent:${indent}ch` } }).range(from));
  }
  return Decoration.set(marks);
});

export const decorations = [labels.field, chosenLine.field, indents, factsOnHover];
