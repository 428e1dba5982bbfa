// The commonest values of the first indexes, beside the hits.
import { hitsOf, link } from "./address.js";
import { element, label, note, number } from "./dom.js";
import { search } from "./fcs.js";
import { messages, qualified } from "./messages.js";
import { literal } from "./query.js";

const MOST_INDEXES = 5;

/**
 * They are asked for on their own, so that a resource without facets does not put a warning above the hits.
 * @param {import("./counts.js").Stage} stage
 */
export async function facets({ wanted, endpoint, requests }) {
  const result = await search(requests, wanted, {
    "x-term-drilldown": endpoint.facets.slice(0, MOST_INDEXES).join(","),
  });
  // A resource that lacks an index has no hits with a value there.
  const diagnostics = result.diagnostics.filter(({ uri }) => !uri.endsWith("/1/16"));
  const precision = result.precision === "exact" && !diagnostics.length ? "exact" : "minimum";
  const sections = result.facets
    .filter(({ values }) => values.length)
    .map(({ index, values }) => {
      const items = values.map(({ value, count }) => {
        const bar = element("span", { className: `bar ${precision === "exact" ? "" : "inexact"}` });
        bar.style.width = `${(100 * count) / values[0].count}%`;
        return element(
          "li",
          {},
          link(hitsOf(wanted, `${index} == ${literal(value)}`), value),
          element("small", {}, qualified(number(count), precision)),
          element("span", { className: "track" }, bar),
        );
      });
      const all = link({ ...hitsOf(wanted), view: "distribution", index }, label(index));
      return element(
        "section",
        {},
        element("h2", {}, Object.assign(all, { title: "All values, and the hits that have none" })),
        element("ul", { className: "bars" }, ...items),
      );
    });
  return [...sections, ...messages(sections.length ? diagnostics : [], endpoint).map(note)];
}
