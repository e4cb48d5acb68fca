// The editor, with its buttons above it and what the compiler has found below it.

import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { syntaxCard } from "./card.js";
import { compiler } from "./compiler.js";
import { decorations, showFindings, showLabels, showLine } from "./decorations.js";
import { exampleFields, exampleMenu } from "./examples.js";
import { indentation } from "./indent.js";
import { whileLanguage } from "./language.js";
import { fieldsBrought, newProgram, onReplaced, undoableFields } from "./program.js";
import { run } from "./run.js";
import { requestFor } from "./settings.js";
import { tell } from "./status.js";

/** @param {import("@codemirror/view").ViewUpdate} update */
function onUpdate({ state: { doc, selection }, docChanged, selectionSet, transactions }) {
  const brought = transactions.map(fieldsBrought).findLast(Boolean);
  const line = doc.lineAt(selection.main.head).number;
  // The listeners may change the editor, which must first finish this update.
  queueMicrotask(() => {
    if (brought) for (const forget of onReplaced) forget();
    if (brought || docChanged) choose({ step: null, fact: null, variable: null, ...brought, code: editor.state.doc.toString() });
    if (!brought && (docChanged || selectionSet) && line !== state.line) chooseLine(line);
  });
}

/** @type {(key: string, act: () => void) => import("@codemirror/view").KeyBinding} */
const binding = (key, act) => ({
  key,
  run() {
    act();
    return true;
  },
});

const reading = [
  decorations, EditorView.lineWrapping, whileLanguage,
  EditorView.contentAttributes.of({ "aria-label": "Program" }),
  EditorView.updateListener.of(onUpdate),
];
const writing = [
  lintGutter(), history(), undoableFields, bracketMatching(), indentation,
  placeholder("Type a While program, or choose an example."),
  tooltips({ parent: document.body }), // so that the pane does not clip them
  keymap.of([binding("Mod-Enter", run), binding("Shift-Alt-f", format), ...defaultKeymap, ...historyKeymap, indentWithTab]),
];
const locked = [EditorView.editable.of(false), EditorState.readOnly.of(true)];

export const editor = new EditorView();

/** showCode starts the editor afresh if a link has brought another program. That of an exercise cannot be changed. */
function showCode() {
  const isLocked = state.view === "exercise";
  const isSame = editor.dom.isConnected && state.code === editor.state.doc.toString();
  if (isSame && isLocked === editor.state.readOnly) return;
  editor.setState(EditorState.create({ doc: state.code ?? "", extensions: [lineNumbers(), isLocked ? locked : writing, reading] }));
  byId("editor").append(editor.dom);
  if (!isSame) for (const forget of onReplaced) forget();
}

/**
 * rewrite changes the whole text, in one step that can be undone.
 * @param {string} text
 * @param {import("@codemirror/state").TransactionSpec} how
 */
function rewrite(text, how) {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text }, annotations: isolateHistory.of("full"), ...how });
}

async function format() {
  const request = requestFor("format");
  const reply = await compiler.ask(request);
  if (reply?.error) tell(`Not formatted: ${reply.error}.`);
  if (reply?.error || reply?.text === undefined || request.text !== state.code) return;
  rewrite(reply.text, { userEvent: "format", selection: { anchor: Math.min(editor.state.selection.main.head, reply.text.length) } });
  // The formatter writes the core spelling, in which braces and indentation mean what they usually do.
  choose({ code: reply.text, indentation: false, "brace-comments": false });
}

/** @param {Example} example */
function openExample(example) {
  const { code, ...fields } = exampleFields(example);
  rewrite(code, { effects: newProgram.of(fields), selection: { anchor: 0 }, scrollIntoView: true });
}

const findingList = h("ul.findings", { "aria-label": "Errors and warnings" });

/** check shows the errors and warnings of the program as it is. */
export async function check() {
  if (state.view === "exercise") return; // warnings are facts of the analyses
  const request = requestFor("check");
  const reply = await compiler.ask(request);
  if (reply && request.text === state.code) listFindings(reply.diagnostics ?? []);
}

/** @param {Finding[]} findings */
function listFindings(findings) {
  showFindings(editor, findings);
  fill(findingList, findings.map(({ severity, line, message }) => h(`li.finding.${severity}`, { "data-line": line || null },
    h("button.place", { type: "button" }, line ? `line ${line}` : "program"), h("span", null, h("b", null, `${severity}: `), message))));
}

/** @returns {Child} */
export function editorPane() {
  onReplaced.push(() => {
    listFindings([]);
    showLabels(editor, []);
  });
  listeners.push((changed) => {
    if (changed("code", "view")) showCode();
    if (changed("code", "view", "line")) showLine(editor);
  });
  const formatButton = h("button", { type: "button", id: "format", title: "Rewrite it in the core spelling (Shift+Alt+F)", onclick: format }, "Format");
  return [h("div.bar.editing", null, exampleMenu(openExample), syntaxCard(), formatButton), h("div", { id: "editor" }), findingList];
}
