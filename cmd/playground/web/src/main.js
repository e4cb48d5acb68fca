// Starts the playground: the report's page, with an editor in place of its source and a compiler in place of its data.
// The report's scripts have run by now, and the modules here use their names as globals.

import { pipelineEditor } from "./arrange.js";
import { editorPane, exampleFields } from "./editor.js";
import { follow, ready } from "./follow.js";
import { address, linkButton, recall, remember, saveMenu } from "./keep.js";
import { titleOf } from "./pipeline.js";
import { practiceView } from "./practice.js";
import { runPane } from "./run.js";
import { settingControl, settingFields, settingsPanel } from "./settings.js";
import { setup } from "./setup.js";
import { banners } from "./status.js";

const firstExample = setup.examples.find(({ name }) => name === "gcd") ?? setup.examples[0];

Object.assign(moreFields, settingFields);
Object.assign(host, /** @satisfies {Host} */ ({ ready, address, pipelineHead: pipelineEditor, control: settingControl }));
views.push({ name: "practice", title: "Practice", build: practiceView });

document.title = "whilec playground";
fill(byId("source-pane"), editorPane(), runPane());
byId("views").append(banners);
byId("tools").prepend(h("div.tools", null, settingsPanel(), saveMenu(), linkButton()));
byId("key-list").prepend(...[
  ["Ctrl+Enter", "Run"], ["Shift+Alt+F", "Format"], ["Esc, then Tab", "Leave the editor. The keys below work outside it."],
].flatMap(([keys, effect]) => [h("dt", null, h("kbd", null, keys)), h("dd", null, effect)]));
byId("pipeline").replaceWith(h("button.tag", { type: "button", id: "pipeline", title: "Choose the passes", onclick: () => choose({ view: "pipelines" }) }));

listeners.push(follow, (changed) => {
  if (changed("passes")) byId("pipeline").textContent = titleOf(state.passes);
  if (state.code === null) queueMicrotask(() => choose(exampleFields(firstExample)));
});
addEventListener("pagehide", remember);
document.addEventListener("visibilitychange", remember); // a phone may drop a tab that is out of sight
startPage(recall());
