// The page shows what its address names, so that each view can be shared and gone back to.
import { element } from "./dom.js";

/**
 * @typedef {object} Search
 * @property {string} query as it was typed
 * @property {string} type plain, cql, fcs or lex
 * @property {string[]} ignore of case and accents
 * @property {string[]} where clauses in CQL that narrow it
 * @property {string[]} context PIDs
 * @property {number} start
 * @property {string} view hits, distribution or words
 * @property {string} index the one that the view shows
 * @property {string} from where the word list starts
 */

/** An address without a type is in CQL, unless it has only words, which CQL would refuse or read alike. */
const guessType = (/** @type {string} */ query) =>
  /[=<>^\\?]|\s(and|or|not|prox|sortby|any|all|adj|exact|within)\b|^\S*[.,;:!]$/i.test(query) ? "cql" : "plain";

/** @returns {Search} */
export function addressed() {
  const parameters = new URLSearchParams(location.search);
  const query = parameters.get("query") ?? "";
  return {
    query,
    type: ["plain", "cql", "fcs", "lex"].find((type) => type === parameters.get("type")) ?? guessType(query),
    ignore: ["case", "accents"].filter((name) => parameters.getAll("ignore").includes(name)),
    where: parameters.getAll("where"),
    context: [...parameters.getAll("in"), ...new URLSearchParams(location.hash.slice(1)).getAll("in")],
    start: Math.max(1, Math.floor(Number(parameters.get("start"))) || 1),
    view: ["distribution", "words"].find((view) => view === parameters.get("view")) ?? "hits",
    index: parameters.get("index") ?? "",
    from: parameters.get("from") ?? "",
  };
}

/** @param {Search} wanted */
function address({ query, type, ignore, where, context, start, view, index, from }) {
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
    ["index", index],
    ["from", from],
  ];
  return `?${new URLSearchParams(pairs.filter(([, value]) => value))}${areMany ? `#${new URLSearchParams(resources)}` : ""}`;
}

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
