// Counts as a table with bars. Each row leads to its own hits.
import { go, hitsOf, link } from "./address.js";
import { button, element, note, number } from "./dom.js";
import { dataDate, messages, ofRatio, qualified, rate } from "./messages.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./counts.js").Counts} Counts
 * @typedef {import("./counts.js").Figure} Figure
 * @typedef {import("./counts.js").Row} Row
 * @typedef {{name: string, rows: (Row | undefined)[]}} Line one value, with its row in each answer
 */

export const UNLISTED = "not listed";

/** @type {Record<Figure, string>} */
export const NAMES = {
  hits: "Hits",
  occurrences: "Occurrences",
  words: "Words",
  perMillion: "Per million",
  together: "Together",
  alone: "Alone",
  logDice: "logDice",
};

/** @type {(figure: Figure, value: number | null | undefined, precision: string) => string} */
export function shown(figure, value, precision) {
  if (value === null || value === undefined) {
    return "–";
  }
  const text = figure === "logDice" ? value.toFixed(2) : figure === "perMillion" ? rate(value) : number(value);
  return figure === "words" || figure === "alone"
    ? text
    : qualified(text, figure === "logDice" || figure === "perMillion" ? ofRatio(precision) : precision);
}

/**
 * The search for just a row's hits.
 * @type {(counts: Counts, row: Row | undefined) => Search | undefined}
 */
export const target = ({ wanted }, row) => (row?.filter && row.hits ? hitsOf(wanted, row.filter) : undefined);

/**
 * The values of some answers side by side. One that an answer with all its rows lacks has no hits there.
 * @type {(answers: Counts[]) => Line[]}
 */
export function lines(answers) {
  const byValue = answers.map((counts) => new Map(counts.rows.map((row) => [row.value, row])));
  const all = new Map(byValue.flatMap((rows) => [...rows]));
  return [...all].map(([value, { title }]) => ({
    name: title ?? value,
    rows: answers.map(
      ({ others }, place) =>
        byValue[place].get(value) ?? (others ? undefined : { value, hits: 0, occurrences: 0, together: 0 }),
    ),
  }));
}

/** @type {(answers: Counts[], without: string) => Line[]} */
const restOf = (answers, without) => [
  ...(answers.some(({ others }) => others?.values)
    ? [{ name: "All other values", rows: answers.map(({ others }) => others) }]
    : []),
  ...(answers.some((counts) => counts.without && counts.without.hits !== 0)
    ? [{ name: without, rows: answers.map((counts) => counts.without) }]
    : []),
  ...(answers[0].without ? [{ name: "In all", rows: answers }] : []),
];

/** @type {(answers: Counts[], line: Line, measure: Figure, longest: number) => HTMLElement[]} */
const bars = (answers, line, measure, longest) =>
  line.rows.map((row, place) => {
    const bar = element("span", {
      className: `bar series-${place} ${answers[place].precision === "exact" ? "" : "inexact"}`,
    });
    bar.style.width = `${Math.min(100, (100 * Math.max(0, row?.[measure] ?? 0)) / longest)}%`;
    return bar;
  });

/**
 * @param {Counts[]} answers
 * @param {Line[]} values
 * @param {{heading: string, without: string, figures: Figure[], measure: Figure}} form
 */
export function table(answers, values, { heading, without, figures, measure }) {
  const isPair = answers.length > 1;
  const columns = isPair ? figures.filter((figure) => figure === "hits" || figure === measure) : figures;
  const longest = Math.max(Number.MIN_VALUE, ...values.flatMap((line) => line.rows.map((row) => row?.[measure] ?? 0)));
  /** @type {(line: Line, isRest: boolean) => HTMLElement} */
  const tableRow = (line, isRest) => {
    const own = isPair ? undefined : target(answers[0], line.rows[0]);
    const name = own ? link(own, line.name) : element("bdi", {}, line.name);
    const cells = answers.flatMap((counts, place) =>
      columns.map((figure) => {
        const text =
          line.rows[place] || isRest ? shown(figure, line.rows[place]?.[figure], counts.precision) : UNLISTED;
        const hits = isPair && figure === "hits" && target(counts, line.rows[place]);
        return element(
          "td",
          {},
          hits
            ? Object.assign(link(hits, text), { ariaLabel: `${line.name}: ${text} for ${counts.wanted.query}` })
            : text,
        );
      }),
    );
    const head = element("th", { scope: "row" }, name, ...(isRest ? [] : bars(answers, line, measure, longest)));
    const row = element("tr", { className: `${isRest ? "rest" : ""} ${own ? "leads" : ""}` }, head, ...cells);
    row.onclick = (event) => own && event.target !== name && !String(getSelection()) && go(own, "count");
    return row;
  };
  const queries = answers.map(({ wanted }, place) =>
    element(
      "th",
      { scope: "colgroup", colSpan: columns.length, className: `series-${place}`, dir: "auto" },
      wanted.query,
    ),
  );
  const corner = element("th", { scope: "col", rowSpan: isPair ? 2 : 1 }, heading);
  const names = answers.flatMap(() => columns.map((figure) => element("th", { scope: "col" }, NAMES[figure])));
  const head = isPair
    ? [element("tr", {}, corner, ...queries), element("tr", {}, ...names)]
    : [element("tr", {}, corner, ...names)];
  const body = [
    ...values.map((line) => tableRow(line, false)),
    ...restOf(answers, without).map((line) => tableRow(line, true)),
  ];
  const region = element(
    "section",
    { id: "table", className: "counts", tabIndex: 0, ariaLabel: "Counts" },
    element("table", {}, element("thead", {}, ...head), element("tbody", {}, ...body)),
  );
  return region;
}

/**
 * How exact some answers are, and of which date.
 * @param {Counts[]} answers
 */
export const standing = (answers) =>
  `${answers.every(({ precision }) => precision === "exact") ? "The counts are exact." : "The counts are not exact: not everything could be counted."} ${dataDate(answers[0].snapshot)}.`;

/**
 * What stands below a table.
 * @type {(answers: Counts[], stage: import("./counts.js").Stage) => HTMLElement[]}
 */
export const footnotes = (answers, { wanted, endpoint }) => [
  ...(answers.some(({ others }) => others?.values) && !wanted.rows
    ? [button("Show more rows", () => go({ ...wanted, rows: "2000" }, "count"))]
    : []),
  ...[
    standing(answers),
    ...messages(
      answers.flatMap(({ diagnostics }) => diagnostics),
      endpoint,
    ),
  ].map(note),
];
