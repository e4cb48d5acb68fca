// What the editor shows besides the text: labels, the chosen line, errors and warnings, and facts on hover.

import { setDiagnostics } from "@codemirror/lint";
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, hoverTooltip } from "@codemirror/view";
import { compiler } from "./compiler.js";
import { isPractising, requestFor } from "./settings.js";

/** @typedef {import("@codemirror/state").Text} Doc */

/**
 * layer holds ranges that move with the text until they are set again.
 * @template {import("@codemirror/state").RangeValue} T
 * @param {import("@codemirror/state").RangeSet<T>} none
 */
function layer(none) {
  /** @type {import("@codemirror/state").StateEffectType<typeof none>} */
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => none,
    update: (marks, { effects, changes }) => effects.find((effect) => effect.is(set))?.value ?? marks.map(changes),
  });
  return { set, field };
}

class Labels extends GutterMarker {
  /** @param {Block[]} labelled the blocks of one line */
  constructor(labelled) {
    super();
    this.labelled = labelled;
  }

  /** @param {Labels} other */
  eq({ labelled }) {
    return labelled.length === this.labelled.length && labelled.every(({ name, text }, i) => name === this.labelled[i].name && text === this.labelled[i].text);
  }

  toDOM() {
    return lineLabels(this.labelled);
  }
}

const labels = layer(/** @type {RangeSet<GutterMarker>} */ (RangeSet.empty));
const chosenLine = layer(Decoration.none);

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
  const { doc } = editor.state;
  const byLine = Map.groupBy(labelled.filter(({ line }) => line >= 1 && line <= doc.lines), (block) => block.line);
  editor.dispatch({ effects: labels.set.of(RangeSet.of([...byLine].map(([line, onIt]) => new Labels(onIt).range(doc.line(line).from)), true)) });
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
    h("p", null, h("span.label", null, label), h("code", null, text)),
    h("dl", null, cells.map((cell, side) => [h("dt", null, headers[side]), h("dd", null, clipped(cell, longest))])),
  ]));
}

const factsOnHover = hoverTooltip(async (editor, offset) => {
  if (isPractising()) return null; // they are the answers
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

export const decorations = [
  labels.field, gutter({ class: "labels", markers: (editor) => editor.state.field(labels.field) }),
  chosenLine.field, EditorView.decorations.from(chosenLine.field), indents, factsOnHover,
];
