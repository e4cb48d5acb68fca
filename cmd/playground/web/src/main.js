// Starts the playground: the report's page, with an editor in place of its source and a compiler in place of its data.
// The report's scripts have run by now, and the modules here use their names as globals.

import { pipelineEditor } from "./arrange.js";
import { settingControl, settingsPanel } from "./controls.js";
import { editorPane } from "./editor.js";
import { exampleFields, firstExample } from "./examples.js";
import { exerciseView, graphPane } from "./exercise.js";
import { follow, ready } from "./follow.js";
import { address, checkLink, linkButton, recall, remember } from "./keep.js";
import { titleOf } from "./pipeline.js";
import { practiceView } from "./practice.js";
import { runPane } from "./run.js";
import { saveMenu } from "./save.js";
import { settingFields } from "./settings.js";
import { banners } from "./status.js";

Object.assign(moreFields, settingFields);
Object.assign(host, /** @satisfies {Host} */ ({ ready, address, pipelineHead: pipelineEditor, control: settingControl }));
views.push({ name: "practice", title: "Practice", build: practiceView }, { name: "exercise", title: "Exercise", build: exerciseView, alone: true });

fill(byId("source-pane"), editorPane(), runPane(), graphPane);
byId("views").append(banners);
byId("tools").prepend(h("div.tools", null, settingsPanel(), saveMenu(), linkButton()));
byId("key-list").prepend(...[
  ["Ctrl+Enter", "Run"], ["Shift+Alt+F", "Format"], ["Esc, then Tab", "Leave the editor. The keys below work outside it."],
].flatMap(([keys, effect]) => [h("dt", null, h("kbd", null, keys)), h("dd", null, effect)]));
byId("pipeline").replaceWith(h("button.tag", { type: "button", id: "pipeline", title: "Choose the passes", onclick: () => choose({ view: "pipelines" }) }));

listeners.push(follow, (changed) => {
  if (changed("passes")) byId("pipeline").textContent = titleOf(state.passes);
  if (changed("view", "title")) {
    const name = state.view === "exercise" ? state.title || "exercise" : "playground";
    fill(document.querySelector(".file"), name);
    document.title = `whilec ${name}`;
  }
  if (state.code === null) queueMicrotask(() => choose(exampleFields(firstExample)));
});
addEventListener("pagehide", remember);
document.addEventListener("visibilitychange", remember); // a phone may drop a tab that is out of sight
addEventListener("hashchange", ({ newURL }) => checkLink(newURL));
checkLink(location.href);
startPage(recall());
