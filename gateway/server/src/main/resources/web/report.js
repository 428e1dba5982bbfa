// What the views of counts have in common: a chart, a table, and the buttons that save them.
import { picture, savePicture, startOf } from "./chart.js";
import { controls } from "./controls.js";
import { button, element, note } from "./dom.js";
import { download } from "./export.js";
import { hits, searchInWords } from "./messages.js";
import { asked } from "./query.js";
import { footnotes, lines, NAMES, standing, table, UNLISTED } from "./table.js";

/**
 * @typedef {import("./counts.js").Figure} Figure
 * @typedef {object} Report
 * @property {string} path
 * @property {Record<string, string>} parameters
 * @property {string} heading what a row is
 * @property {string} without what the hits in no row are
 * @property {Figure[]} figures
 * @property {Figure} measure the one that is drawn
 */

/** @param {import("./chart.js").Chart} chart */
function fitted(chart) {
  const frame = element("div", { className: "chart" });
  let drawn = 0;
  new ResizeObserver(() => {
    if (frame.clientWidth && frame.clientWidth !== drawn) {
      drawn = frame.clientWidth;
      frame.replaceChildren(picture(chart, drawn));
    }
  }).observe(frame);
  return frame;
}

/** @type {(stage: import("./counts.js").Stage, answers: import("./counts.js").Counts[], form: Report) => HTMLElement[]} */
export function report(stage, answers, form) {
  const { step = "" } = form.parameters;
  const values = lines(answers).sort((one, other) => (step ? startOf(one.name) - startOf(other.name) : 0));
  const undrawn = answers.flatMap(({ without, others, wanted }) => [
    ...(without?.hits ? [`Not drawn: ${hits(without.hits)} of ${wanted.query} (${form.without.toLowerCase()}).`] : []),
    ...(step && others?.hits ? [`Not drawn: ${hits(others.hits)} of ${wanted.query} in further periods.`] : []),
  ]);
  const chart = {
    answers,
    lines: values,
    measure: form.measure,
    step,
    title: `${form.measure === "perMillion" ? "Occurrences per million words" : NAMES[form.measure]} by ${form.heading.toLowerCase()}`,
    legend: answers.map(({ wanted }) => searchInWords(wanted, stage.endpoint)),
    caption: [...undrawn, `${standing(answers)} ${stage.endpoint.title}`],
  };
  const saveTable = (/** @type {string} */ format) =>
    download(stage.endpoint, form.path, { ...asked(stage.wanted), ...form.parameters, limit: "100000", format });
  const saving = controls(
    values.length ? button("Save chart", () => savePicture(chart), "save-chart") : "",
    button("Table as CSV", () => saveTable("csv"), "save-table"),
    button("Table for Excel", () => saveTable("xlsx")),
  );
  const lacksWords =
    form.measure === "perMillion" &&
    values.some((line) => line.rows.some((row) => row?.hits && row.perMillion === null));
  return [
    ...(step && values.length ? [fitted(chart)] : []),
    ...(lacksWords ? [note("A dash stands where the number of words or occurrences is not known.")] : []),
    ...(values.some((line) => line.rows.includes(undefined))
      ? [note(`A value that is ${UNLISTED} is not among that query's first rows. It may still have hits.`)]
      : []),
    table(answers, values, form),
    ...footnotes(answers, stage),
    saving,
  ];
}
