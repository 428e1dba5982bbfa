// The page shows what its address names, so that each view can be shared and gone back to.
import { element } from "./dom.js";

/**
 * @typedef {object} Search
 * @property {string} query as it was typed
 * @property {string} type plain, cql, fcs or lex
 * @property {string[]} ignore of case and accents
 * @property {string[]} where filters that narrow it
 * @property {string[]} context PIDs
 * @property {number} start
 * @property {string} view hits, distribution, frequencies, collocations or words
 * @property {string} sort match, left or right
 * @property {string} sample how many hits are drawn
 * @property {string} seed what they are drawn by
 * @property {string} index the index or layer that the view shows
 * @property {string} step the length of a period, or none for dates as they are
 * @property {string} measure what a chart shows: hits, occurrences or perMillion
 * @property {string} window the words on either side of a match
 * @property {string} compare a second query
 * @property {string} rows how many a table has at most
 * @property {string} from where the word list starts, as it was typed
 * @property {string} at the very term that a later page of it starts with
 */

/** What belongs to one view, and is forgotten on leaving it. */
export const OF_A_VIEW = { index: "", step: "", window: "", rows: "", from: "", at: "" };

/** The parameters that are taken as they stand. */
const TEXTS = { sort: "", sample: "", seed: "", measure: "", compare: "", ...OF_A_VIEW };

const VIEWS = ["distribution", "frequencies", "collocations", "words"];

/** An address without a type is in CQL, unless it has only words, which CQL would refuse or read alike. */
const guessType = (/** @type {string} */ query) =>
  /[=<>^\\?]|\s(and|or|not|prox|sortby|any|all|adj|exact|within)\b|^\S*[.,;:!]$/i.test(query) ? "cql" : "plain";

/** @returns {Search} */
export function addressed() {
  const parameters = new URLSearchParams(location.search);
  const query = parameters.get("query") ?? "";
  return {
    ...TEXTS,
    ...Object.fromEntries(Object.keys(TEXTS).map((name) => [name, parameters.get(name) ?? ""])),
    query,
    type: ["plain", "cql", "fcs", "lex"].find((type) => type === parameters.get("type")) ?? guessType(query),
    ignore: ["case", "accents"].filter((name) => parameters.getAll("ignore").includes(name)),
    where: parameters.getAll("where"),
    context: [...parameters.getAll("in"), ...new URLSearchParams(location.hash.slice(1)).getAll("in")],
    start: Math.max(1, Math.floor(Number(parameters.get("start"))) || 1),
    view: VIEWS.find((view) => view === parameters.get("view")) ?? "hits",
  };
}

/** @param {Search} wanted */
function address({ query, type, ignore, where, context, start, view, ...texts }) {
  const resources = context.map((pid) => ["in", pid]);
  // No server takes an address with thousands of PIDs, but it never sees the fragment.
  const areMany = context.length > 100;
  const pairs = [
    ["query", query],
    ["type", type === guessType(query) ? "" : type],
    ...ignore.map((name) => ["ignore", name]),
    ...where.map((clause) => ["where", clause]),
    ...(areMany ? [] : resources),
    ["start", start > 1 ? String(start) : ""],
    ["view", view === "hits" ? "" : view],
    ...Object.entries(texts),
  ];
  const fragment = areMany ? `#${new URLSearchParams(resources)}` : "";
  return `?${new URLSearchParams(pairs.filter(([, value]) => value))}${fragment}`;
}

/**
 * The first page of all hits of a search, with any further filters.
 * @type {(wanted: Search, ...filters: string[]) => Search}
 */
export const hitsOf = (wanted, ...filters) => ({
  ...wanted,
  ...OF_A_VIEW,
  where: [...new Set([...wanted.where, ...filters])],
  view: "hits",
  start: 1,
  sample: "",
  seed: "",
});

/** @type {(wanted: Search, focus?: string) => void} */
export function go(wanted, focus = "") {
  if (address(wanted) !== location.search + location.hash) {
    history.pushState(null, "", address(wanted));
  }
  dispatchEvent(new PopStateEvent("popstate", { state: focus }));
}

/** @type {(wanted: Search, ...label: (Node | string)[]) => HTMLAnchorElement} */
export function link(wanted, ...label) {
  const anchor = element("a", { href: address(wanted), dir: "auto" }, ...label);
  anchor.onclick = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      go(wanted, "count");
    }
  };
  return anchor;
}
