// The page shows the search that its address names, so that each view can be shared and gone back to.
import { line } from "./concordance.js";
import { download } from "./csv.js";
import { byId, element, input, number } from "./dom.js";
import { describe, search } from "./fcs.js";
import { Tree } from "./tree.js";

/**
 * @typedef {import("./fcs.js").Search} Search
 * @typedef {import("./fcs.js").Result} Result
 */

const PAGE = 25;
const UNREACHABLE = "The endpoint does not answer. Try again in a moment.";

/** @param {string[]} messages */
const warn = (messages) => byId("diagnostics").replaceChildren(...messages.map((message) => element("p", {}, message)));

const endpoint = await describe().catch((failure) => {
  warn([UNREACHABLE]);
  throw failure;
});
const resources = Tree.flat(endpoint.resources);
const titles = new Map(resources.map((resource) => [resource.pid, resource.title]));
const tree = new Tree(endpoint.resources, byId("resources"), () => go(typed()));
let turn = 0;

/** @returns {Search} */
function addressed() {
  const parameters = new URLSearchParams(location.search);
  return {
    query: parameters.get("query") ?? "",
    type: parameters.get("type") === "fcs" ? "fcs" : "cql",
    context: parameters.getAll("in"),
    start: Math.max(1, Math.floor(Number(parameters.get("start"))) || 1),
  };
}

/** @returns {Search} */
const typed = () => ({ query: input("#query").value.trim(), type: input("[name=type]:checked").value, context: tree.chosen(), start: 1 });

/** @param {Search} wanted */
function address({ query, type, context, start }) {
  const pairs = [["query", query], ["type", type === "cql" ? "" : type], ["start", start > 1 ? String(start) : ""]];
  return `?${new URLSearchParams([...pairs, ...context.map((pid) => ["in", pid])].filter(([, value]) => value))}`;
}

/** @param {Search} wanted */
function go(wanted) {
  if (address(wanted) !== location.search) {
    history.pushState(null, "", address(wanted));
  }
  return show();
}

/** @type {(wanted: Search, label: string) => HTMLElement} */
function link(wanted, label) {
  const anchor = element("a", { href: address(wanted), dir: "auto" }, label);
  anchor.onclick = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      go(wanted).then(() => byId("count").focus());
    }
  };
  return anchor;
}

function showHelp() {
  const { type } = typed();
  byId("hint").textContent =
    type === "cql"
      ? 'A word, or a "phrase in quotes". Join them with AND, OR and NOT; * stands for any letters.'
      : `Each token is "a word" or a condition such as [lemma="be"]. Layers: ${[...endpoint.layers.values()].join(", ")}.`;
  const examples = new Map(
    resources.flatMap((resource) => resource.examples).filter((one) => one.type === type).map((one) => [one.query, one.description]),
  );
  byId("examples").replaceChildren(
    ...[...examples].slice(0, 8).map(([query, title]) =>
      element("li", {}, element("button", { type: "button", title, dir: "auto", onclick: () => go({ ...typed(), query }) }, query)),
    ),
  );
}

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

/** @type {(wanted: Search, result: Result | undefined) => void} */
function showHits(wanted, result) {
  const hits = result?.hits ?? [];
  byId("count").replaceChildren(...(result?.precision ? count(result) : []));
  byId("snapshot").textContent = result?.snapshot ? snapshotDate(result) : "";
  byId("hits").replaceChildren(...hits.map((hit) => line(hit, titles.get(hit.pid) ?? (hit.pid || "Source"), endpoint.layers)));
  byId("download").hidden = !hits.length;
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

/** @type {(wanted: Search, result: Result) => void} */
function showFacets(wanted, result) {
  /** @type {(index: string, value: string) => Search} */
  const narrowed = (index, value) => {
    const [, query, sorting = ""] = /** @type {string[]} */ (/^((?:"(?:\\.|[^"\\])*"|[^"])*?)(\s+sortby\s.*)?$/is.exec(wanted.query));
    return { ...wanted, start: 1, query: `${query} AND ${index} == "${value.replace(/["*?^\\]/g, "\\$&")}"${sorting}` };
  };
  const sections = result.facets.filter((facet) => facet.values.length).map(({ index, values }) => {
    const name = index.replace(/.*\./, "");
    const items = values.map(({ value, count }) =>
      element("li", {}, wanted.type === "cql" ? link(narrowed(index, value), value) : element("bdi", {}, value), element("small", {}, number(count))),
    );
    return element("section", {}, element("h2", {}, name[0].toUpperCase() + name.slice(1)), element("ul", {}, ...items));
  });
  byId("facets").replaceChildren(...sections, ...(sections.length ? result.diagnostics : []).map((note) => element("small", {}, note)));
}

async function show() {
  const wanted = addressed();
  const own = ++turn;
  input("#query").value = wanted.query;
  input(`[name=type][value=${wanted.type}]`).checked = true;
  tree.choose(wanted.context);
  byId("chosen").textContent = wanted.context.length ? `· ${wanted.context.length} chosen` : "· all";
  document.title = [wanted.query, endpoint.title].filter(Boolean).join(" – ");
  showHelp();
  byId("facets").replaceChildren();
  byId("count").textContent = wanted.query && "Searching…";
  document.querySelector("main")?.setAttribute("aria-busy", "true");
  const result = wanted.query ? await search(wanted, PAGE).catch(() => undefined) : undefined;
  if (own !== turn) {
    return;
  }
  warn(result?.diagnostics ?? (wanted.query ? [UNREACHABLE] : []));
  showHits(wanted, result);
  document.querySelector("main")?.setAttribute("aria-busy", "false");
  if (result?.hits.length && endpoint.facets.length) {
    // On their own, so that a resource without facets does not put a warning above the hits.
    search({ ...wanted, start: 1 }, 0, endpoint.facets.slice(0, 5)).then(
      (counted) => own === turn && showFacets(wanted, counted),
      () => byId("facets").replaceChildren(element("small", {}, UNREACHABLE)),
    );
  }
}

byId("title").textContent = endpoint.title;
document.querySelector("link[rel=search]")?.setAttribute("title", endpoint.title);
byId("description").textContent = endpoint.description;
byId("types").hidden = !endpoint.layers.size;
byId("scope").toggleAttribute("open", matchMedia("(min-width: 48.01rem)").matches);
byId("types").onchange = showHelp;
byId("layers").onchange = showLayers;
byId("search").onsubmit = (event) => {
  event.preventDefault();
  go(typed());
};
byId("download").onclick = async () => {
  byId("download").toggleAttribute("disabled", true);
  warn(await download(addressed()).catch(() => [UNREACHABLE]));
  byId("download").toggleAttribute("disabled", false);
};
addEventListener("popstate", show);
show();
