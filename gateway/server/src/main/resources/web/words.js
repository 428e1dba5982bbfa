// The terms of an index: as a list to browse, and as completions of what is being typed.
import { go, link } from "./address.js";
import { quoted } from "./builder.js";
import { element, label, number, select } from "./dom.js";
import { scan } from "./fcs.js";
import { literal } from "./query.js";

/** @typedef {import("./address.js").Search} Search */

const TEXT = "cql.serverChoice";
const PAGE = 60;
const PAUSE_MILLIS = 200;

/** Without a snapshot a scan reads all records. Past this, it is not worth a keystroke. */
const SLOW_MILLIS = 2000;

/** @type {(index: string, term: string) => string} */
const clause = (index, term) => (index === TEXT ? literal(term) : `${index} == ${literal(term)}`);

/** @type {(wanted: Search, endpoint: import("./fcs.js").Endpoint) => Promise<HTMLElement[]>} */
export async function wordList(wanted, endpoint) {
  const { name, isLayer } = endpoint.scanned.find((index) => index.name === wanted.index) ?? endpoint.scanned[0];
  const index = select({ id: "index" }, endpoint.scanned.map((one) => [one.name, one.name === TEXT ? "Words" : label(one.name)]), name);
  const from = element("input", { id: "from", value: wanted.from, dir: "auto", size: 12 });
  index.onchange = () => go({ ...wanted, index: index.value, from: "" }, "index");
  from.onchange = () => go({ ...wanted, from: from.value }, "from");
  const { terms, diagnostics } = await scan(clause(name, wanted.from), wanted.context, PAGE + 1);
  const items = terms.slice(0, PAGE).map(({ value, count }) => {
    const query = isLayer ? `[${name} = "${quoted(value)}"]` : clause(name, value);
    const search = { ...wanted, query, type: isLayer ? "fcs" : "cql", where: [], ignore: [], start: 1, view: "hits", index: "", from: "" };
    return element("li", {}, link(search, value), element("small", {}, count === undefined ? "no count" : number(count)));
  });
  const previous = element("button", { type: "button", hidden: !wanted.from || /first|only/.test(terms[0]?.where ?? "") }, "Previous");
  previous.onclick = async () => {
    const before = await scan(clause(name, wanted.from), wanted.context, PAGE, PAGE + 1);
    go({ ...wanted, from: before.terms[0]?.value ?? "" }, "from");
  };
  return [
    element("div", { className: "controls" }, element("label", {}, "List ", index), element("label", {}, "from ", from)),
    element("ul", { className: "terms" }, ...items),
    element("div", { className: "controls" }, previous, terms.length > PAGE ? link({ ...wanted, from: terms[PAGE].value }, "Next") : ""),
    ...diagnostics.map((message) => element("small", { className: "note" }, message)),
  ];
}

/**
 * Offers the words that the last one may become. It asks for one list at a time.
 * @param {HTMLInputElement} field
 * @param {HTMLElement} list
 * @param {() => Search} typed
 */
export function complete(field, list, typed) {
  const bare = (/** @type {string} */ word) => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  let timer = 0;
  let isResting = false;
  const offer = async () => {
    const text = field.value;
    const [start] = /[\p{L}\p{M}\p{N}]{2,}$/u.exec(text) ?? [""];
    if (!start || typed().type !== "plain") {
      list.replaceChildren();
    } else if (!isResting) {
      isResting = true;
      const begun = performance.now();
      const { terms } = await scan(literal(start.toLowerCase()), typed().context, 12).catch(() => ({ terms: [] }));
      isResting = performance.now() - begun > SLOW_MILLIS;
      list.replaceChildren(
        ...terms.filter(({ value }) => bare(value).startsWith(bare(start))).map(({ value }) => element("option", { value: text.slice(0, -start.length) + value })),
      );
      if (field.value !== text) {
        offer();
      }
    }
  };
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(offer, PAUSE_MILLIS);
  });
}
