// The editor, with the menu of examples above it and what the compiler has found below it.

import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { compiler } from "./compiler.js";
import { decorations, showFindings, showLine } from "./decorations.js";
import { whileLanguage } from "./language.js";
import { run } from "./run.js";
import { requestFor } from "./settings.js";
import { setup } from "./setup.js";
import { tell } from "./status.js";

/** @param {import("@codemirror/view").ViewUpdate} update */
function onUpdate({ state: { doc, selection }, docChanged, selectionSet, transactions }) {
  const byUser = transactions.some((transaction) => !transaction.isUserEvent("replace"));
  if (!byUser || !(docChanged || selectionSet)) return;
  const line = doc.lineAt(selection.main.head).number;
  // The listeners may change the editor, which must first finish this update.
  queueMicrotask(() => {
    if (docChanged) choose({ code: editor.state.doc.toString(), step: null, fact: null, variable: null });
    if (line !== state.line) chooseLine(line);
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

export const editor = new EditorView({
  extensions: [
    lineNumbers(), lintGutter(), history(), bracketMatching(), EditorView.lineWrapping, whileLanguage, decorations,
    placeholder("Type a While program, or choose an example."),
    tooltips({ parent: document.body }), // so that the pane does not clip them
    keymap.of([binding("Mod-Enter", run), binding("Shift-Alt-f", format), ...defaultKeymap, ...historyKeymap, indentWithTab]),
    EditorView.contentAttributes.of({ "aria-label": "Program" }),
    EditorView.updateListener.of(onUpdate),
  ],
});

/** showCode puts the state's program in the editor. Undo brings back what it replaces. */
function showCode() {
  const { doc } = editor.state;
  if (state.code === null || (editor.dom.isConnected && state.code === doc.toString())) return;
  const changes = { from: 0, to: doc.length, insert: state.code };
  if (editor.dom.isConnected) {
    const anchor = Math.min(editor.state.selection.main.head, state.code.length);
    editor.dispatch({ changes, selection: { anchor }, userEvent: "replace", annotations: isolateHistory.of("full") });
  } else {
    editor.dispatch({ changes, userEvent: "replace", annotations: Transaction.addToHistory.of(false) });
    byId("editor").append(editor.dom);
  }
}

async function format() {
  const request = requestFor("format");
  const reply = await compiler.ask(request);
  if (reply?.error) tell(`Not formatted: ${reply.error}.`);
  // The formatter writes the core spelling, in which braces and indentation mean what they usually do.
  else if (reply && request.text === state.code) choose({ code: reply.text, indentation: false, "brace-comments": false, fact: null });
}

/**
 * exampleFields also turns to an analysis that the example is named after.
 * @param {Example} example
 * @returns {Partial<State>}
 */
export function exampleFields({ name, code, values, input }) {
  const analysis = data?.flow.analyses.some((other) => other.name === name) ? name : state.analysis;
  return { code, values, input, analysis, answers: "", "live-out": "", indentation: false, "brace-comments": false };
}

/** @returns {HTMLSelectElement} */
function exampleMenu() {
  const groups = Map.groupBy(setup.examples, (example) => example.group);
  const element = h("select", { id: "examples", "aria-label": "Examples" }, h("option", { value: "", hidden: "" }, "Examples…"),
    [...groups].map(([label, examples]) => h("optgroup", { label }, examples.map(({ name }) => h("option", { value: name }, name)))));
  element.addEventListener("change", () => {
    const example = setup.examples.find(({ name }) => name === element.value);
    if (example) choose({ ...exampleFields(example), ...firstValues("line", "block", "step", "fact", "stage", "left", "right", "body", "variable") });
    editor.scrollDOM.scrollTop = 0;
  });
  return element;
}

const findingList = h("ul.findings", { "aria-label": "Errors and warnings" });

/** check shows the errors and warnings of the program as it is. */
export async function check() {
  const request = requestFor("check");
  const reply = await compiler.ask(request);
  if (!reply || request.text !== state.code) return;
  const findings = reply.diagnostics ?? [];
  showFindings(editor, findings);
  fill(findingList, findings.map(({ severity, line, message }) => h(`li.finding.${severity}`, { "data-line": line || null },
    h("button.place", { type: "button" }, line ? `line ${line}` : "program"), h("span", null, h("b", null, `${severity}: `), message))));
}

/** @returns {Child} */
export function editorPane() {
  const examples = exampleMenu();
  listeners.push((changed) => {
    if (changed("code")) {
      showCode();
      examples.value = setup.examples.find(({ code }) => code === state.code)?.name ?? "";
    }
    if (changed("code", "line")) showLine(editor);
  });
  return [
    h("div.bar", null, h("h2", null, "Program"), examples, h("button", { type: "button", id: "format", title: "Rewrite it in the core spelling (Shift+Alt+F)", onclick: format }, "Format")),
    h("div", { id: "editor" }),
    findingList,
  ];
}
