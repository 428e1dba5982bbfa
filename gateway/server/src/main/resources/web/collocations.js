// The words that stand near a search's matches.
import { choice, chosenLayer, comparison, controls, layerOptions } from "./controls.js";
import { countBoth } from "./counts.js";
import { label, note } from "./dom.js";
import { report } from "./report.js";

const PATH = "collocations";
const WINDOWS = ["1", "2", "3", "4", "5", "10"];
const NOTHING_NEAR = "These hits have no matched word with another beside it.";
const MEANING =
  "Together: how often it is near a match, within the sentence. Alone: how often it occurs at all. logDice: how typical it is, up to about 14.";

/** @type {import("./views.js").View} */
export async function collocations(stage, show) {
  const { wanted, endpoint } = stage;
  const layer = chosenLayer(wanted, endpoint);
  /** @param {string} window */
  const fields = (window) =>
    controls(
      choice({ ...wanted, rows: "" }, "index", "By", layerOptions(wanted, endpoint), layer),
      choice(
        wanted,
        "window",
        "Words on either side",
        [...new Set([...WINDOWS, window])].map((one) => [one]),
        window,
      ),
      comparison(wanted),
    );
  show(fields(wanted.window || "5"));
  const parameters = { layer, window: wanted.window, limit: wanted.rows || "100" };
  const answers = await countBoth(stage, PATH, parameters);
  const measure = answers.every(({ rows }) => rows.every((row) => row.logDice !== null)) ? "logDice" : "together";
  const heading = `${label(layer || "word")} within ${answers[0].window}`;
  const parts = report(stage, answers, {
    path: PATH,
    parameters,
    heading,
    without: "",
    figures: ["together", "alone", "logDice", "hits"],
    measure,
  });
  show(
    fields(String(answers[0].window)),
    note(answers.some(({ rows }) => rows.length) ? MEANING : NOTHING_NEAR),
    ...parts,
  );
}
