// Counts as bars, or as a line over years. Each picture is also a list that can be read and followed by keyboard.
import { link } from "./address.js";
import { element, number } from "./dom.js";

/**
 * @typedef {object} Count
 * @property {string} name
 * @property {number} count
 * @property {string} precision empty if there is no count
 * @property {number} [words] the size of what was searched
 * @property {import("./address.js").Search} [narrowed] the search for just these hits
 */

const WIDTH = 720;
const HEIGHT = 220;
const MARGIN = 44;

/** @type {(value: number, precision: string) => string} */
const marked = (value, precision) => (precision ? `${{ exact: "", estimate: "about " }[precision] ?? "at least "}${number(value)}` : "no count");

/** @type {(count: number, precision: string, words: number) => string} */
export const perMillion = (count, precision, words) => `${marked(Number(((count / words) * 1e6).toPrecision(3)), precision)} per million words`;

/**
 * Where all sizes are known, the bars show hits per million words.
 * @param {Count[]} counts
 */
export function bars(counts) {
  const isRelative = counts.every((one) => one.words);
  const length = (/** @type {Count} */ one) => one.count / (isRelative ? Number(one.words) : 1);
  const longest = Math.max(...counts.map(length), Number.MIN_VALUE);
  const rows = counts.map((one) => {
    const bar = element("span", { className: one.precision === "exact" ? "" : "inexact" });
    bar.style.width = `${(100 * length(one)) / longest}%`;
    return element(
      "li",
      {},
      one.narrowed ? link(one.narrowed, one.name) : element("bdi", {}, one.name),
      element("small", {}, marked(one.count, one.precision), one.words && one.precision ? ` · ${perMillion(one.count, one.precision, one.words)}` : ""),
      element("span", { className: "track" }, bar),
    );
  });
  return element("ul", { className: "bars" }, ...rows);
}

/** @type {(name: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function shape(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([attribute, value]) => made.setAttribute(attribute, String(value)));
  made.append(...children);
  return made;
}

/**
 * A year that is not among the counts has no hits.
 * @param {Count[]} years in their order
 */
export function timeline(years) {
  const [first, last] = [Number(years[0].name), Number(years[years.length - 1].name)];
  const most = Math.max(...years.map((year) => year.count));
  const x = (/** @type {number} */ year) => MARGIN + ((WIDTH - 2 * MARGIN) * (year - first)) / (last - first);
  const y = (/** @type {number} */ count) => HEIGHT - 24 - ((HEIGHT - 40) * count) / most;
  const counts = new Map(years.map((year) => [Number(year.name), year.count]));
  const all = Array.from({ length: last - first + 1 }, (_, step) => first + step);
  const list = bars(years);
  const dots = years.map((year, place) => {
    const dot = shape("circle", { cx: x(Number(year.name)), cy: y(year.count), r: 5 }, shape("title", {}, `${year.name}: ${marked(year.count, year.precision)}`));
    dot.onclick = () => list.children[place].querySelector("a")?.click();
    return dot;
  });
  const picture = shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Hits from ${first} to ${last}. The list below has the numbers.` },
    ...[0, most].flatMap((count) => [
      shape("line", { x1: MARGIN, x2: WIDTH - MARGIN, y1: y(count), y2: y(count) }),
      shape("text", { x: MARGIN - 8, y: y(count) + 4, "text-anchor": "end" }, number(count)),
    ]),
    ...all
      .filter((year) => (year - first) % Math.ceil(all.length / 8) === 0)
      .map((year) => shape("text", { x: x(year), y: HEIGHT - 4, "text-anchor": "middle" }, String(year))),
    shape("polyline", { points: all.map((year) => `${x(year)},${y(counts.get(year) ?? 0)}`).join(" "), class: years[0].precision === "exact" ? "" : "inexact" }),
    ...dots,
  );
  return element("div", {}, picture, list);
}
