// What cmd/playground wrote into the page.

/** @type {Setup} */
export const setup = JSON.parse(byId("setup").textContent ?? "");
