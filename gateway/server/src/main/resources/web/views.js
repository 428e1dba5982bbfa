// The views beside the hits, and the links that choose one.
import { link, OF_A_VIEW } from "./address.js";
import { collocations } from "./collocations.js";
import { distribution, frequencies } from "./distribution.js";
import { byId } from "./dom.js";
import { wordList } from "./words.js";

/**
 * A view shows its fields before it waits for the gateway, so that they stay if that fails.
 * @typedef {(stage: import("./counts.js").Stage, show: (...parts: HTMLElement[]) => void) => Promise<void>} View
 */

/** @type {Record<string, View>} */
export const VIEWS = { distribution, frequencies, collocations, words: wordList };

const NAMES = {
  hits: "Hits",
  distribution: "Distribution",
  frequencies: "Frequencies",
  collocations: "Collocations",
  words: "Word list",
};

/** @param {import("./counts.js").Stage} stage */
export function showViews({ wanted, endpoint }) {
  byId("views").replaceChildren(
    ...Object.entries(NAMES)
      .filter(([view]) => view !== "words" || endpoint.scanned.length)
      .map(([view, name]) =>
        Object.assign(link({ ...wanted, ...OF_A_VIEW, view, start: 1 }, name), {
          ariaCurrent: String(view === wanted.view),
        }),
      ),
  );
}
