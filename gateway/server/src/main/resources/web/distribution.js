// How a search's hits are spread: over resources, an index or time, and over the forms that were matched.
import { choice, chosenLayer, comparison, controls, layerOptions } from "./controls.js";
import { count, countBoth } from "./counts.js";
import { label } from "./dom.js";
import { report } from "./report.js";
import { NAMES } from "./table.js";

/**
 * @typedef {import("./counts.js").Stage} Stage
 * @typedef {import("./counts.js").Figure} Figure
 */

const PATH = "frequencies";
const ROWS = "100";
const PERIODS = "5000";
const STEPS = ["decade", "year", "month", "day"];

/** @type {Figure[]} */
const MEASURES = ["hits", "occurrences", "perMillion"];

/** @type {(stage: Stage, usual: Figure) => Figure} */
const measureOf = ({ wanted }, usual) => MEASURES.find((measure) => measure === wanted.measure) ?? usual;

/** @type {(stage: Stage, measure: Figure) => HTMLElement} */
const measureChoice = ({ wanted }, measure) =>
  choice(
    wanted,
    "measure",
    "Show",
    MEASURES.map((one) => [one, NAMES[one]]),
    measure,
  );

/**
 * An index is shown by year at first if its name or its commonest values are those of dates.
 * @param {Stage} stage
 */
async function holdsDates(stage) {
  const { index, step } = stage.wanted;
  if (step || /(^|\.)(date|year|created|issued|modified)$/i.test(index)) {
    return true;
  }
  const { rows } = await count(stage, PATH, { by: index, limit: "20", words: "false" });
  return 2 * rows.filter(({ value }) => /^[12]\d{3}(-\d\d|$)/.test(value)).length > rows.length;
}

/** @type {import("./views.js").View} */
export async function distribution(stage, show) {
  const { wanted, endpoint } = stage;
  const indexes = [["", "Resource"], ...endpoint.indexes.map((index) => [index, label(index)])];
  const measure = measureOf(stage, "hits");
  const by = choice({ ...wanted, step: "", rows: "" }, "index", "By", indexes);
  show(controls(by));
  const isTime = wanted.index !== "" && (await holdsDates(stage));
  const step = isTime && wanted.step !== "none" ? (STEPS.find((one) => one === wanted.step) ?? "year") : "";
  const steps = isTime
    ? choice(
        wanted,
        "step",
        "In steps of",
        [...STEPS.map((one) => [one, `a ${one}`]), ["none", "single values"]],
        step || "none",
      )
    : "";
  const fields = controls(by, steps, measureChoice(stage, measure), comparison(wanted));
  show(fields);
  const parameters = {
    by: wanted.index || "resource",
    step,
    zeros: String(Boolean(step) || !wanted.index),
    limit: step ? PERIODS : wanted.rows || ROWS,
  };
  const without = step ? `Not dated to one ${step}` : wanted.index ? "No value" : "In none of these";
  const heading = label(step || wanted.index || "resource");
  show(
    fields,
    ...report(stage, await countBoth(stage, PATH, parameters), {
      path: PATH,
      parameters,
      heading,
      without,
      figures: ["hits", "occurrences", "words", "perMillion"],
      measure,
    }),
  );
}

/** @type {import("./views.js").View} */
export async function frequencies(stage, show) {
  const { wanted, endpoint } = stage;
  const layer = chosenLayer(wanted, endpoint);
  const measure = measureOf(stage, "occurrences");
  const fields = controls(
    choice({ ...wanted, rows: "" }, "index", "What was matched, by", layerOptions(wanted, endpoint), layer),
    measureChoice(stage, measure),
    comparison(wanted),
  );
  show(fields);
  const parameters = { by: `layer:${layer || "text"}`, limit: wanted.rows || ROWS };
  const heading = label(layer || "word");
  show(
    fields,
    ...report(stage, await countBoth(stage, PATH, parameters), {
      path: PATH,
      parameters,
      heading,
      without: "No value",
      figures: MEASURES,
      measure,
    }),
  );
}
