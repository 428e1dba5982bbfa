// A page of hits, with the fields that sort them and draw a sample.
import { go, link } from "./address.js";
import { card } from "./card.js";
import { line } from "./concordance.js";
import { fit } from "./context.js";
import { choice, field } from "./controls.js";
import { chosen } from "./description.js";
import { button, byId, input, number } from "./dom.js";
import { search } from "./fcs.js";
import { arranged, isHeadword } from "./query.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./counts.js").Stage} Stage
 * @typedef {import("./fcs.js").Result} Result
 */

const PAGE = 25;
const ORDERS = [
  ["", "as in the texts"],
  ["match", "by the match"],
  ["left", "by the word before"],
  ["right", "by the word after"],
];

const newSeed = () => String(1 + Math.floor(Math.random() * 99_999));

/**
 * How the hits are ordered and drawn. Whoever looks a word up wants its own entry first.
 * @param {Stage} stage
 */
export function arrangement({ wanted, endpoint }) {
  const isInDictionaries =
    wanted.type === "plain" &&
    chosen(wanted.context, endpoint).every((resource) => resource.isDictionary || resource.children.length);
  const namesLemma = wanted.type === "lex" && /^\s*(lemma\s*=\S*\s*)?("[^"]*"|[^\s"=]+)\s*$/.test(wanted.query);
  return arranged(wanted, (isHeadword(wanted) || namesLemma || isInDictionaries) && !wanted.query.includes("*"));
}

/** @param {Stage} stage */
export const pageOfHits = (stage) =>
  search(stage.requests, stage.wanted, {
    ...arrangement(stage),
    startRecord: String(stage.wanted.start),
    maximumRecords: String(PAGE),
    "x-fcs-lex-fields": "any",
    "x-gateway-metadata": "true",
  });

/** @param {Search} wanted */
const arranging = (wanted) => [
  choice(wanted, "sort", "Sort", ORDERS),
  field({ ...wanted, seed: wanted.seed || newSeed() }, "sample", "Random sample of", {
    type: "number",
    min: "1",
    placeholder: "all",
  }),
  ...(wanted.sample
    ? [
        field(wanted, "seed", "Seed", { type: "number", min: "0", placeholder: "1" }),
        button("Draw again", () => go({ ...wanted, seed: newSeed(), start: 1 }, "draw"), "draw"),
      ]
    : []),
];

function showLayers() {
  const open = input("#layers").checked && !byId("layers-switch").hidden;
  for (const hit of byId("hits").querySelectorAll("details")) {
    hit.open = open;
  }
}

/** @type {(stage: Stage, result: Result | undefined) => void} */
export function showHits({ wanted, endpoint }, result) {
  const hits = result?.hits ?? [];
  const layerNames = new Map(endpoint.layers.map((layer) => [layer.uri, layer.name]));
  byId("hits").replaceChildren(
    ...hits.map((hit) => {
      const source = endpoint.titles.get(hit.pid) ?? (hit.link ? "Source" : hit.pid);
      return hit.entry.length ? card(hit, source) : line(hit, source, layerNames);
    }),
  );
  fit(byId("hits"));
  const isArranged = wanted.view === "hits" && wanted.query && (wanted.sort || wanted.sample);
  byId("arranging").replaceChildren(...(hits.length || isArranged ? arranging(wanted) : []));
  byId("layers-switch").hidden = !hits.some((hit) => hit.layers.length);
  showLayers();
  byId("pages").replaceChildren(
    wanted.start > 1 ? link({ ...wanted, start: Math.max(1, wanted.start - PAGE) }, "Previous") : "",
    hits.length ? `${number(wanted.start)}–${number(wanted.start + hits.length - 1)}` : "",
    result?.next ? link({ ...wanted, start: result.next }, "Next") : "",
  );
}

byId("layers").onchange = showLayers;
addEventListener("resize", () => fit(byId("hits")));
