// What the page shows while it waits, and when that comes to nothing.
import { button, byId, element } from "./dom.js";
import { Problem } from "./request.js";

/** A quick answer should not make a button flash. */
const CANCEL_AFTER_MILLIS = 400;

let timer = 0;

/** @param {string[]} texts */
export const warn = (texts) => byId("diagnostics").replaceChildren(...texts.map((text) => element("p", {}, text)));

/** @param {import("./request.js").Requests} requests */
export function startWaiting(requests) {
  document.querySelector("main")?.setAttribute("aria-busy", "true");
  byId("cancel").onclick = () => requests.cancel();
  clearTimeout(timer);
  timer = setTimeout(() => byId("cancel").toggleAttribute("hidden", false), CANCEL_AFTER_MILLIS);
}

export function stopWaiting() {
  const hadFocus = document.activeElement === byId("cancel");
  clearTimeout(timer);
  byId("cancel").hidden = true;
  document.querySelector("main")?.setAttribute("aria-busy", "false");
  if (hadFocus) {
    (document.getElementById("retry") ?? byId("count")).focus();
  }
}

/** @type {(again: () => void) => HTMLElement} */
export const retry = (again) => button("Try again", again, "retry");

/**
 * Adds what went wrong to the warnings.
 * @param {unknown} failure
 * @param {() => void} again
 */
export function tell(failure, again) {
  const known = failure instanceof Problem ? failure : new Problem("The page could not show the answer.", true);
  if (known !== failure) {
    reportError(failure);
  }
  document.getElementById("retry")?.remove();
  byId("diagnostics").append(element("p", {}, known.message), known.mayPass ? retry(again) : "");
}
