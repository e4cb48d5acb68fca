// The teacher's side of an exercise: its link, and the command that marks what the class hands in.

import { copyLink, linkTo } from "./keep.js";
import { conventionFlags } from "./settings.js";

/** @returns {Record<string, string>} the fields that make the exercise what it is, and no others */
function exerciseFields() {
  const chosen = chosenFields();
  const names = ["title", ...Object.keys(conventionFlags()), "code"].filter((name) => Object.hasOwn(chosen, name));
  return { view: "exercise", analysis: state.analysis, ...Object.fromEntries(names.map((name) => [name, chosen[name]])) };
}

/** @returns {string} */
function markCommand() {
  const program = /^\s*wir \d/.test(state.code ?? "") ? "program.wir" : "program.while";
  const words = ["whilec", "mark", state.analysis, program, "answers/", ...Object.values(conventionFlags()), "-o", "marks.csv"];
  return words.map((word) => (/^[\p{L}\p{N}_=,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

/** @returns {Child} */
function makerForm() {
  const title = h("input", { type: "text", id: "exercise-title", value: state.title, placeholder: "Sheet 3, question 1" });
  const link = h("input", { type: "text", id: "exercise-link", readonly: "", "aria-label": "Link", onfocus: () => link.select() });
  const open = h("a", { id: "try-exercise", target: "_blank" }, "Try it");
  const showLink = () => (open.href = link.value = linkTo(exerciseFields()));
  title.addEventListener("input", () => {
    choose({ title: title.value });
    showLink();
  });
  showLink();
  return [
    h("section", null, h("h3", null, "Hand out the link"),
      h("p", null, "It opens on this program and this blank table, with these conventions."),
      h("label.setting", null, h("span", null, "Title"), title),
      h("div.tools", null, link, h("button.primary", { type: "button", id: "copy-exercise", onclick: () => copyLink(exerciseFields(), "its box") }, "Copy"), open),
      location.protocol === "file:" && notice("This link leads to a file on your computer. Put the page on the course site, and make the link there.")),
    h("section", null, h("h3", null, "Mark what comes back"),
      h("p", null, "Each student presses Save my answers. Put the files in a folder, save the program beside it, and run:"),
      h("code", { id: "mark-command" }, markCommand())),
  ];
}

/** @returns {Child} the button, and the panel that it opens */
export function exerciseMaker() {
  const panel = h("div.menu", { id: "maker", popover: "", "aria-label": "Set as exercise" });
  panel.addEventListener("beforetoggle", () => fill(panel, makerForm()));
  return [h("button", { type: "button", id: "show-maker", popovertarget: "maker", title: "Make a link for a class" }, "Set as exercise"), panel];
}
