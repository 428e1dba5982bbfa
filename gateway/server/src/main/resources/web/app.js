// Shows what the address names: the count, and then the hits or one of the other views.
import { addressed } from "./address.js";
import { describe } from "./description.js";
import { byId, element, note } from "./dom.js";
import { forgetDownload } from "./export.js";
import { facets } from "./facets.js";
import { search } from "./fcs.js";
import { Form } from "./form.js";
import { help } from "./help.js";
import { pageOfHits, showHits } from "./hits.js";
import { messages } from "./messages.js";
import { takesSwitches } from "./query.js";
import { Requests } from "./request.js";
import { showRate, showSummary } from "./summary.js";
import { showViews, VIEWS } from "./views.js";
import { retry, startWaiting, stopWaiting, tell, warn } from "./waiting.js";

/**
 * @typedef {import("./counts.js").Stage} Stage
 * @typedef {import("./description.js").Endpoint} Endpoint
 */

const WIDE = "(min-width: 48.01rem)";

/** The diagnostics of a resource that has failed or is busy. */
const MAY_PASS = /srw\/diagnostic\/1\/[12]$/;

let requests = new Requests(30);

/** Whether the page still shows what a stage was set for. */
const isCurrent = (/** @type {Stage} */ stage) => stage.requests === requests;

/**
 * Shows the count and any hits, and gives the result of the whole search.
 * @type {(stage: Stage, again: () => void) => Promise<import("./fcs.js").Result | undefined>}
 */
async function showSearch(stage, again) {
  const { wanted, endpoint } = stage;
  const showsHits = wanted.view === "hits";
  const [page, whole] = await Promise.all([
    showsHits ? pageOfHits(stage) : search(stage.requests, wanted),
    showsHits && wanted.sample ? search(stage.requests, wanted) : undefined,
  ]);
  if (!isCurrent(stage)) {
    return undefined;
  }
  warn(messages(page.diagnostics, endpoint));
  byId("diagnostics").append(page.diagnostics.some(({ uri }) => MAY_PASS.test(uri)) ? retry(again) : "");
  // No hits in resources that do not exist are no result.
  const isLost =
    wanted.context.length > 0 &&
    page.diagnostics.filter(({ uri }) => uri.endsWith("fcs/diagnostic/1")).length >= wanted.context.length;
  const all = isLost ? undefined : (whole ?? page);
  showSummary(stage, all, whole && page);
  showHits(stage, page);
  return all;
}

/** @type {(stage: Stage, result: import("./fcs.js").Result | undefined) => Promise<void>} */
async function showPanel(stage, result) {
  const { wanted } = stage;
  /** @type {(...parts: HTMLElement[]) => void} */
  const show = (...parts) => {
    if (isCurrent(stage)) {
      byId("panel").replaceChildren(...parts);
    }
  };
  const isEmpty = result?.precision && !result.count && !result.diagnostics.some(({ uri }) => MAY_PASS.test(uri));
  if (isEmpty && !(wanted.compare && wanted.view !== "hits")) {
    show(...(await help(stage, result.precision === "exact")));
  } else if (wanted.view === "words" || (wanted.view !== "hits" && result?.precision)) {
    await VIEWS[wanted.view](stage, show);
  } else {
    show(...(wanted.view === "hits" || wanted.query ? [] : [element("p", {}, "Search for something to count it.")]));
  }
}

/**
 * What is worth having, but not worth waiting for.
 * @param {Stage} stage
 */
async function showExtras(stage) {
  const sections = stage.endpoint.facets.length ? await facets(stage).catch((failure) => [note(failure.message)]) : [];
  if (isCurrent(stage)) {
    byId("facets").replaceChildren(...sections);
    await showRate(stage).catch(() => {});
  }
}

/**
 * @param {Endpoint} endpoint
 * @param {Form} form
 * @param {string} focus the id of what has the focus afterwards
 */
async function show(endpoint, form, focus = "") {
  requests.cancel();
  requests = new Requests(endpoint.patience);
  const given = addressed();
  const wanted = { ...given, ignore: takesSwitches(given) ? given.ignore : [] };
  const stage = { wanted, endpoint, requests };
  const again = () => show(endpoint, form, "count");
  const searches = wanted.query !== "" && wanted.view !== "words";
  form.show(wanted);
  showViews(stage);
  forgetDownload();
  document.title = [wanted.query, endpoint.title].filter(Boolean).join(" – ");
  document.body.classList.toggle("searched", searches);
  byId("facets").replaceChildren();
  warn([]);
  showSummary(stage);
  byId("count").textContent = searches ? "Searching…" : "";
  startWaiting(requests);
  let result;
  try {
    if (searches) {
      result = await showSearch(stage, again);
    } else {
      showHits(stage, undefined);
    }
    await showPanel(stage, result);
  } catch (failure) {
    if (isCurrent(stage)) {
      clearUnless(stage, Boolean(result));
      tell(failure, again);
    }
  }
  if (isCurrent(stage)) {
    stopWaiting();
    bringIntoView(searches, focus);
    if (result?.count && wanted.view === "hits") {
      await showExtras(stage);
    }
  }
}

/**
 * What an earlier search has left must not pass for the answer to this one.
 * @type {(stage: Stage, hasCount: boolean) => void}
 */
function clearUnless(stage, hasCount) {
  if (!hasCount && stage.wanted.view !== "words") {
    showSummary(stage);
    showHits(stage, undefined);
    byId("panel").replaceChildren();
  }
}

/** @type {(searches: boolean, focus: string) => void} */
function bringIntoView(searches, focus) {
  const focused = document.getElementById(focus);
  const { top } = byId("count").getBoundingClientRect();
  if (
    searches &&
    (!focused || focus === "count") &&
    (top < 0 || top > (matchMedia(WIDE).matches ? 0.75 : 0.35) * innerHeight)
  ) {
    byId("views").scrollIntoView();
  }
  focused?.focus();
}

async function start() {
  requests = new Requests(requests.seconds);
  warn([]);
  startWaiting(requests);
  try {
    const endpoint = await describe(requests);
    const form = new Form(endpoint);
    byId("title").textContent = endpoint.title;
    document.querySelector("link[rel=search]")?.setAttribute("title", endpoint.title);
    byId("description").textContent = endpoint.description;
    addEventListener("popstate", (event) => show(endpoint, form, event.state ?? ""));
    show(endpoint, form);
  } catch (failure) {
    tell(failure, start);
    stopWaiting();
  }
}

byId("scope").toggleAttribute("open", matchMedia(WIDE).matches);
start();
