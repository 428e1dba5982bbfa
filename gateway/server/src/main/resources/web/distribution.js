// How a search's hits are spread over the resources, and over the values of an index.
import { go } from "./address.js";
import { bars, timeline } from "./charts.js";
import { element, label, select } from "./dom.js";
import { search } from "./fcs.js";
import { canNarrow, literal } from "./query.js";
import { Tree } from "./tree.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./charts.js").Count} Count
 * @typedef {import("./fcs.js").Endpoint} Endpoint
 * @typedef {import("./fcs.js").Facet} Facet
 * @typedef {import("./fcs.js").Result} Result
 */

const MOST_VALUES = 1000;
const MOST_BARS = 50;
const AT_A_TIME = 4;
const DATE = /^\d{4}(-\d\d(-\d\d)?)?$/;

/** @type {(wanted: Search, clause: string) => Search | undefined} */
const narrowed = (wanted, clause) =>
  canNarrow(wanted) ? { ...wanted, where: [...new Set([...wanted.where, clause])], start: 1, view: "hits", index: "" } : undefined;

/** @type {(wanted: Search, result: Result, facet: Facet) => Count[]} */
function countsOf(wanted, result, { index, values }) {
  const precision = result.precision === "exact" && !result.diagnostics.length ? "exact" : "minimum";
  return values.map(({ value, count }) => ({ name: value, count, precision, narrowed: narrowed(wanted, `${index} == ${literal(value)}`) }));
}

/** @param {string[]} messages */
const notes = (messages) => [...new Set(messages)].map((message) => element("small", { className: "note" }, message));

/**
 * The commonest values of the first indexes. They are asked for on their own, so that a resource without facets does
 * not put a warning above the hits.
 * @type {(wanted: Search, endpoint: Endpoint) => Promise<HTMLElement[]>}
 */
export async function facets(wanted, endpoint) {
  const result = await search({ ...wanted, start: 1 }, 0, endpoint.facets.slice(0, 5));
  const sections = result.facets
    .filter((facet) => facet.values.length)
    .map((facet) => element("section", {}, element("h2", {}, label(facet.index)), bars(countsOf(wanted, result, facet))));
  return [...sections, ...notes(sections.length ? result.diagnostics : [])];
}

/** @type {(wanted: Search, endpoint: Endpoint) => Promise<HTMLElement[]>} */
async function byResource(wanted, endpoint) {
  let level = wanted.context.length ? Tree.flat(endpoint.resources).filter((one) => wanted.context.includes(one.pid)) : endpoint.resources;
  while (level.length === 1 && level[0].children.length) {
    level = level[0].children;
  }
  level = level.filter((one) => (wanted.type === "lex" ? one.isDictionary : wanted.type !== "fcs" || one.layers.length));
  const waiting = level.slice(0, MOST_BARS).entries();
  const messages = level.length > MOST_BARS ? [`These are the first ${MOST_BARS} resources. Tick others to see them.`] : [];
  /** @type {Count[]} */
  const counts = [];
  const work = async () => {
    for (const [place, { pid, title }] of waiting) {
      const own = { ...wanted, context: [pid], start: 1, view: "hits" };
      const { count, precision, diagnostics } = await search(own, 0);
      messages.push(...diagnostics);
      counts[place] = { name: title, count, precision: count || precision === "exact" ? precision : "", words: endpoint.sizes.get(pid), narrowed: own };
    }
  };
  await Promise.all(Array.from({ length: AT_A_TIME }, work));
  const isRelative = counts.length && counts.every((one) => one.words);
  return [bars(counts), ...notes([`The bars show ${isRelative ? "hits per million words" : "hits"}.`, ...messages])];
}

/** @param {Search} wanted */
async function byIndex(wanted) {
  const result = await search({ ...wanted, start: 1 }, 0, [`${wanted.index}:${MOST_VALUES}`]);
  const counts = result.facets.flatMap((facet) => countsOf(wanted, result, facet));
  const dates = counts.filter((one) => DATE.test(one.name));
  const years = [...new Set(dates.map((one) => one.name.slice(0, 4)))].sort();
  if (years.length < 2 || dates.length * 2 <= counts.length) {
    const cut = counts.length > MOST_BARS ? [`These are the ${MOST_BARS} commonest values.`] : [];
    return [bars(counts.slice(0, MOST_BARS)), ...notes([...(counts.length ? cut : ["No hit has a value here."]), ...result.diagnostics])];
  }
  const line = years.map((year) => {
    const own = dates.filter((one) => one.name.startsWith(year));
    return {
      name: year,
      count: own.reduce((sum, one) => sum + one.count, 0),
      precision: counts.length < MOST_VALUES ? own[0].precision : "minimum",
      narrowed: own.length === 1 ? own[0].narrowed : narrowed(wanted, `${wanted.index} within "${year} ${year}"`),
    };
  });
  const others = counts.filter((one) => !DATE.test(one.name));
  return [timeline(line), bars(others.slice(0, MOST_BARS)), ...notes(["These are hits, not weighed by how much text each year has.", ...result.diagnostics])];
}

/** @type {(wanted: Search, endpoint: Endpoint) => Promise<HTMLElement[]>} */
export async function distribution(wanted, endpoint) {
  const choice = select({ id: "index" }, [["", "Resource"], ...endpoint.facets.map((index) => [index, label(index)])], wanted.index);
  choice.onchange = () => go({ ...wanted, index: choice.value }, "index");
  const picture = await (endpoint.facets.includes(wanted.index) ? byIndex(wanted) : byResource(wanted, endpoint));
  return [element("label", { className: "controls" }, "Hits by", choice), ...picture];
}
