// The lines above a view: how many hits there are, what was searched, and how it is narrowed.
import { link } from "./address.js";
import { count } from "./counts.js";
import { chosen } from "./description.js";
import { byId, element, number } from "./dom.js";
import { download } from "./export.js";
import { arrangement } from "./hits.js";
import { dataDate, filterInWords, hits, ofRatio, qualified, rate } from "./messages.js";
import { asked, written } from "./query.js";

/**
 * @typedef {import("./counts.js").Stage} Stage
 * @typedef {import("./fcs.js").Result} Result
 */

/** Without a snapshot, counting the words reads all records. Past this, it is not worth each search. */
const SLOW_MILLIS = 2000;

/**
 * The choices of resources whose words take long to count, or are not known.
 * @type {Set<string>}
 */
const unsized = new Set();

/** @param {Result} result */
function countInWords({ count, precision }) {
  if (precision === "exact") {
    return [element("strong", {}, count ? hits(count) : "No hits")];
  }
  return precision === "estimate"
    ? [element("strong", {}, `About ${hits(count)}`), " ", element("small", {}, "This is an estimate.")]
    : [
        element("strong", {}, count ? `At least ${hits(count)}` : "No count"),
        " ",
        element("small", {}, "Not everything was counted."),
      ];
}

/** @type {(stage: Stage, rows: number) => void} */
function offerDownloads(stage, rows) {
  const { wanted, endpoint } = stage;
  const withheld = new Set(endpoint.unexported.size ? chosen([...endpoint.unexported], endpoint) : []);
  byId("downloads").hidden = !rows || chosen(wanted.context, endpoint).every((resource) => withheld.has(resource));
  const order = wanted.view === "hits" ? arrangement(stage) : {};
  for (const button of byId("downloads").querySelectorAll("button")) {
    button.onclick = () => download(endpoint, "export", { ...asked(wanted), ...order, format: button.value }, rows);
  }
}

/**
 * @param {Stage} stage
 * @param {Result} [all] that of the whole search
 * @param {Result} [sample] that of its sample, if one is shown
 */
export function showSummary(stage, all, sample) {
  const { wanted } = stage;
  const drawn = sample?.count
    ? [" ", element("span", {}, `· a random sample of ${number(sample.count)} is shown`)]
    : [];
  byId("count").replaceChildren(...(all?.precision ? [...countInWords(all), ...drawn] : []));
  byId("snapshot").textContent = all?.snapshot ? dataDate(all.snapshot) : "";
  byId("rate").textContent = "";
  const isRewritten = all && written(wanted) !== wanted.query;
  byId("asked").replaceChildren(
    ...(isRewritten ? ["Searched for ", element("code", { dir: "ltr" }, written(wanted))] : []),
  );
  byId("narrowed").replaceChildren(
    ...(wanted.view === "words" ? [] : wanted.where).map((filter) => {
      const wider = link(
        { ...wanted, start: 1, where: wanted.where.filter((other) => other !== filter) },
        `${filterInWords(filter, stage.endpoint)} ×`,
      );
      return Object.assign(wider, { ariaLabel: `Remove ${filterInWords(filter, stage.endpoint)}`, title: filter });
    }),
  );
  offerDownloads(stage, (sample ?? all)?.count ?? 0);
}

/**
 * Adds the figure per million words, which takes a request of its own.
 * @param {Stage} stage
 */
export async function showRate(stage) {
  const resources = String(stage.wanted.context);
  const hasNoWord = written(stage.wanted).startsWith("cql.allRecords");
  if (unsized.has(resources) || stage.wanted.type === "lex" || hasNoWord) {
    return;
  }
  const begun = performance.now();
  const { occurrences, words, perMillion, precision, snapshot, diagnostics } = await count(stage, "frequencies", {
    limit: "0",
  });
  if (!snapshot && (performance.now() - begun > SLOW_MILLIS || (words === null && !stage.wanted.where.length))) {
    unsized.add(resources);
  }
  const isOfOtherWords = diagnostics.some(({ message }) => message.startsWith("An index in the query"));
  if (occurrences && words && perMillion && !isOfOtherWords && !stage.requests.isCancelled) {
    const own = `${number(occurrences)} ${occurrences === 1 ? "occurrence" : "occurrences"}`;
    byId("rate").textContent =
      `${qualified(rate(perMillion), ofRatio(precision))} per million words (${own} in ${number(words)} words)`;
  }
}
