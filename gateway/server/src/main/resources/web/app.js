// Shows what the address names: the count, and then the hits, their distribution or the word list.
import { addressed, link } from "./address.js";
import { card } from "./card.js";
import { perMillion } from "./charts.js";
import { line } from "./concordance.js";
import { distribution, facets } from "./distribution.js";
import { byId, element, input, number } from "./dom.js";
import { download } from "./export.js";
import { describe, search } from "./fcs.js";
import { Form } from "./form.js";
import { asked, canNarrow } from "./query.js";
import { wordList } from "./words.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./fcs.js").Result} Result
 */

const PAGE = 25;
const UNREACHABLE = "The endpoint does not answer. Try again in a moment.";

/** @param {string[]} messages */
const warn = (messages) => byId("diagnostics").replaceChildren(...messages.map((message) => element("p", {}, message)));
const unreachable = () => [element("small", {}, UNREACHABLE)];

const endpoint = await describe().catch((failure) => {
  warn([UNREACHABLE]);
  throw failure;
});
const form = new Form(endpoint);
const titles = new Map(form.resources.map((resource) => [resource.pid, resource.title]));
const layerNames = new Map(endpoint.layers.map((layer) => [layer.uri, layer.name]));
let turn = 0;

/** @param {Result} result */
function snapshotDate({ snapshot }) {
  const date = new Date(snapshot).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return `From a snapshot of ${date}`;
}

/** @param {Result} result */
function count({ count, precision }) {
  const hits = `${number(count)} ${count === 1 ? "hit" : "hits"}`;
  if (precision === "exact") {
    return [element("strong", {}, count ? hits : "No hits")];
  }
  return precision === "estimate"
    ? [element("strong", {}, `About ${hits}`), " ", element("small", {}, "This is an estimate.")]
    : [element("strong", {}, count ? `At least ${hits}` : "No count"), " ", element("small", {}, "Not everything was counted.")];
}

/**
 * Resources may overlap, so only one resource has a size.
 * @type {(wanted: Search, result: Result | undefined) => void}
 */
function showCount(wanted, result) {
  const pids = wanted.context.length ? wanted.context : endpoint.resources.map((resource) => resource.pid);
  const words = pids.length === 1 && !wanted.where.length && endpoint.sizes.get(pids[0]);
  byId("count").replaceChildren(...(result?.precision ? count(result) : []));
  byId("snapshot").textContent = result?.snapshot ? snapshotDate(result) : "";
  byId("asked").replaceChildren(
    ...(result?.count && words ? [perMillion(result.count, result.precision, words), ". "] : []),
    ...(result && wanted.type === "plain" ? ["Searched for ", element("code", { dir: "ltr" }, asked({ ...wanted, where: [] }).query)] : []),
  );
  byId("narrowed").replaceChildren(
    ...(result && canNarrow(wanted) ? wanted.where : []).map((clause) =>
      Object.assign(link({ ...wanted, start: 1, where: wanted.where.filter((other) => other !== clause) }, `${clause} ×`), { ariaLabel: `Remove ${clause}` }),
    ),
  );
  byId("downloads").hidden = !result?.count;
}

/** @type {(wanted: Search, result: Result | undefined) => void} */
function showHits(wanted, result) {
  const hits = result?.hits ?? [];
  byId("hits").replaceChildren(
    ...hits.map((hit) => {
      const source = titles.get(hit.pid) ?? (hit.pid || "Source");
      return hit.entry.length ? card(hit, source) : line(hit, source, layerNames);
    }),
  );
  byId("layers-switch").hidden = !hits.some((hit) => hit.layers.length);
  showLayers();
  byId("pages").replaceChildren(
    wanted.start > 1 ? link({ ...wanted, start: Math.max(1, wanted.start - PAGE) }, "Previous") : "",
    hits.length ? `${number(wanted.start)}–${number(wanted.start + hits.length - 1)}` : "",
    result?.next ? link({ ...wanted, start: result.next }, "Next") : "",
  );
}

function showLayers() {
  const open = input("#layers").checked && !byId("layers-switch").hidden;
  byId("hits").querySelectorAll("details").forEach((hit) => (hit.open = open));
}

/** @param {Search} wanted */
function showViews(wanted) {
  const views = [["hits", "Hits"], ["distribution", "Distribution"], ...(endpoint.scanned.length ? [["words", "Word list"]] : [])];
  byId("views").replaceChildren(
    ...views.map(([view, name]) => Object.assign(link({ ...wanted, view, start: 1, index: "", from: "" }, name), { ariaCurrent: String(view === wanted.view) })),
  );
}

/** @type {(wanted: Search, result: Result | undefined) => Promise<HTMLElement[]>} */
async function panel(wanted, result) {
  if (wanted.view === "words" && endpoint.scanned.length) {
    return wordList(wanted, endpoint);
  }
  if (wanted.view !== "distribution") {
    return [];
  }
  return result?.count ? distribution(wanted, endpoint) : [element("p", {}, "Search for something to see where its hits are.")];
}

/** @param {string} focus the id of what has the focus afterwards */
async function show(focus = "") {
  const wanted = addressed();
  const own = ++turn;
  const searches = wanted.query !== "" && wanted.view !== "words";
  form.show(wanted);
  showViews(wanted);
  document.title = [wanted.query, endpoint.title].filter(Boolean).join(" – ");
  byId("facets").replaceChildren();
  byId("count").textContent = searches ? "Searching…" : "";
  document.querySelector("main")?.setAttribute("aria-busy", "true");
  const result = searches ? await search(wanted, wanted.view === "hits" ? PAGE : 0).catch(() => undefined) : undefined;
  const parts = own === turn ? await panel(wanted, result).catch(unreachable) : [];
  if (own !== turn) {
    return;
  }
  warn(result?.diagnostics ?? (searches ? [UNREACHABLE] : []));
  showCount(wanted, result);
  showHits(wanted, result);
  byId("panel").replaceChildren(...parts);
  document.getElementById(focus)?.focus();
  document.querySelector("main")?.setAttribute("aria-busy", "false");
  if (result?.hits.length && endpoint.facets.length) {
    const sections = await facets(wanted, endpoint).catch(unreachable);
    byId("facets").append(...(own === turn ? sections : []));
  }
}

byId("title").textContent = endpoint.title;
document.querySelector("link[rel=search]")?.setAttribute("title", endpoint.title);
byId("description").textContent = endpoint.description;
byId("scope").toggleAttribute("open", matchMedia("(min-width: 48.01rem)").matches);
byId("layers").onchange = showLayers;
for (const button of byId("downloads").querySelectorAll("button")) {
  button.onclick = async () => {
    if (button.ariaDisabled !== "true") {
      button.ariaDisabled = "true";
      warn(await download(addressed(), button.value).catch(() => [UNREACHABLE]));
      button.ariaDisabled = "false";
    }
  };
}
addEventListener("popstate", (event) => show(event.state ?? ""));
show();
