// The card of syntax. It stays open beside the editor until it is closed.

import { setup } from "./setup.js";

/** @returns {Child} the button, and the card that it opens */
export function syntaxCard() {
  const card = h("aside.menu", { id: "card", popover: "manual", "aria-label": "The While language" },
    h("div.bar", null, h("h2", null, "The While language"),
      h("button", { type: "button", id: "hide-card", popovertarget: "card", popovertargetaction: "hide" }, "Close")),
    setup.card.map(({ title, forms }) => h("section", null, h("h3", null, title),
      h("dl", null, forms.map(({ code, meaning }) => [h("dt", null, h("code", null, coloured(code, "while"))), h("dd", null, withCode(meaning))])))));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && card.hidePopover());
  return [h("button", { type: "button", id: "show-card", popovertarget: "card", title: "A card of the language" }, "Syntax"), card];
}
