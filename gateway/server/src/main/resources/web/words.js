// The terms of an index: as a list to browse, and as completions of what is being typed.
import { go, hitsOf, link } from "./address.js";
import { choice, controls, field } from "./controls.js";
import { button, element, label, note, number } from "./dom.js";
import { scan } from "./fcs.js";
import { messages } from "./messages.js";
import { quoted } from "./pattern.js";
import { literal } from "./query.js";
import { Requests } from "./request.js";

/** @typedef {import("./address.js").Search} Search */

const TEXT = "cql.serverChoice";
const PAGE = 60;
const PAUSE_MILLIS = 200;

/** Without a snapshot a scan reads all records. Past this, it is not worth a keystroke. */
const SLOW_MILLIS = 2000;

/** @type {(index: string, term: string) => string} */
const clause = (index, term) => (index === TEXT ? literal(term) : `${index} == ${literal(term)}`);

/**
 * Where the list starts for what was typed. Small letters come before capitals, and a mask is no letter.
 * @param {string} typed
 */
const startFor = (typed) =>
  typed
    .trim()
    .replace(/^["']|["']$/g, "")
    .replace(/(?<=.)[*?].*/, "")
    .toLowerCase();

/** @type {import("./views.js").View} */
export async function wordList({ wanted, endpoint, requests }, show) {
  if (!endpoint.scanned.length) {
    show(note("These resources have no list of their words."));
    return;
  }
  const { name, isLayer } = endpoint.scanned.find((index) => index.name === wanted.index) ?? endpoint.scanned[0];
  const names = endpoint.scanned.map((one) => [one.name, one.name === TEXT ? "Words" : label(one.name)]);
  const fields = controls(
    choice({ ...wanted, from: "", at: "" }, "index", "List", names, name),
    field({ ...wanted, at: "" }, "from", "from", { size: 12 }),
  );
  show(fields);
  const start = clause(name, wanted.at || startFor(wanted.from));
  const { terms, diagnostics } = await scan(requests, start, wanted.context, PAGE + 1);
  const items = terms.slice(0, PAGE).map(({ value, count }) => {
    const query = isLayer ? `[${name} = "${quoted(value)}"]` : clause(name, value);
    const search = { ...hitsOf(wanted), query, type: isLayer ? "fcs" : "cql", where: [], ignore: [], compare: "" };
    return element(
      "li",
      {},
      link(search, value),
      element("small", {}, count === undefined ? "no count" : number(count)),
    );
  });
  const previous = button("Previous", async () => {
    const before = await scan(requests, start, wanted.context, PAGE, PAGE + 1).catch((failure) =>
      previous.after(note(failure.message)),
    );
    if (before) {
      go({ ...wanted, from: "", at: before.terms[0]?.value ?? "" }, "from");
    }
  });
  previous.hidden = !(wanted.from || wanted.at) || /first|only/.test(terms[0]?.where ?? "");
  show(
    fields,
    element("ul", { className: "terms" }, ...items),
    controls(previous, terms.length > PAGE ? link({ ...wanted, from: "", at: terms[PAGE].value }, "Next") : ""),
    ...messages(diagnostics, endpoint).map(note),
  );
}

/**
 * Offers the words that the last one may become. It asks for one list at a time.
 * @param {HTMLInputElement} box
 * @param {HTMLElement} list
 * @param {() => Search} typed
 * @param {import("./description.js").Endpoint} endpoint
 */
export function complete(box, list, typed, endpoint) {
  const bare = (/** @type {string} */ word) => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  let timer = 0;
  let isResting = false;
  const offer = async () => {
    const text = box.value;
    const [start] = /[\p{L}\p{M}\p{N}]{2,}$/u.exec(text) ?? [""];
    if (!start || typed().type !== "plain") {
      list.replaceChildren();
    } else if (!isResting) {
      isResting = true;
      const begun = performance.now();
      const { terms } = await scan(
        new Requests(endpoint.patience),
        literal(start.toLowerCase()),
        typed().context,
        12,
      ).catch(() => ({ terms: [] }));
      isResting = performance.now() - begun > SLOW_MILLIS;
      list.replaceChildren(
        ...terms
          .filter(({ value }) => bare(value).startsWith(bare(start)))
          .map(({ value }) => element("option", { value: text.slice(0, -start.length) + value })),
      );
      if (box.value !== text) {
        offer();
      }
    }
  };
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(offer, PAUSE_MILLIS);
  });
}
