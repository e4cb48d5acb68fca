// The two messages that float over the views: why the view is not up to date, and a passing remark.

const banner = h("div.banner", { id: "status", role: "status", hidden: "" });
const remark = h("div.banner.passing", { id: "remark", role: "status", hidden: "" });
let remarkTimer = 0;

export const banners = h("div.banners", null, remark, banner);

/** showBusy tells a screen reader that a new view is on its way. */
export function showBusy() {
  byId("views").ariaBusy = "true";
}

/**
 * showStatus marks the view as current, or else says why it is not.
 * @param {"current" | "working" | "stale"} status
 * @param {...Child} message
 */
export function showStatus(status, ...message) {
  document.body.dataset.status = status;
  byId("views").ariaBusy = String(status === "working");
  fill(banner, message);
  banner.hidden = message.length === 0;
}

/** @param {...Child} message is shown for a few seconds */
export function tell(...message) {
  fill(remark, message);
  remark.hidden = false;
  clearTimeout(remarkTimer);
  remarkTimer = setTimeout(() => (remark.hidden = true), 8000);
}
