// A client of the endpoint. Its address is relative, so that the page works under any path.
import { isRecording } from "./player.js";
import { asked } from "./query.js";

/**
 * @typedef {{type: string, query: string, description: string}} Example
 * @typedef {object} Resource
 * @property {string} pid
 * @property {string} title
 * @property {string} description
 * @property {boolean} restricted
 * @property {string[]} layers their ids
 * @property {boolean} isDictionary
 * @property {Resource[]} children
 * @property {Example[]} examples
 * @typedef {object} Endpoint
 * @property {string} title
 * @property {string} description
 * @property {Resource[]} resources
 * @property {{id: string, uri: string, name: string}[]} layers
 * @property {string[]} facets
 * @property {{name: string, isLayer: boolean}[]} scanned
 * @property {boolean} folds whether it can ignore case and accents
 * @property {Map<string, number>} sizes in words, by PID
 * @typedef {import("./address.js").Search} Search
 * @typedef {{text: string, marked: boolean}} Piece
 * @typedef {{id: string, spans: (Piece & {segment: string, local: string, recording: string})[]}} Layer
 * @typedef {{field: string, text: string, language: string, id: string, owner: string}} Value
 * @typedef {{pieces: Piece[], pid: string, link: string, recording: string, layers: Layer[], metadata: Map<string, string[]>, beside: string[], entry: Value[], failure: string}} Hit
 * @typedef {{index: string, values: {value: string, count: number}[]}} Facet
 * @typedef {{count: number, precision: string, next: number, hits: Hit[], facets: Facet[], diagnostics: string[], snapshot: string}} Result
 * @typedef {{value: string, count: number | undefined, where: string}} Term
 */

/** @type {(parent: Element, name: string) => Element[]} */
const below = (parent, name) => [...parent.getElementsByTagNameNS("*", name)];

/** @type {(parent: Element, ...path: string[]) => Element[]} */
const at = (parent, ...path) =>
  path.reduce((found, name) => found.flatMap((one) => [...one.children].filter((child) => child.localName === name)), [parent]);

/** @type {(node: Node | undefined) => string} */
const text = (node) => node?.textContent ?? "";

/** @type {(node: Element | undefined, name: string) => string} */
const attribute = (node, name) => node?.getAttribute(name) ?? "";

/**
 * The text in the reader's language, or else in English.
 * @param {Element[]} texts
 */
function translated(texts) {
  const inLanguage = (/** @type {string} */ tag) =>
    texts.find((one) => (attribute(one, "xml:lang") || attribute(one, "lang")) === tag.split("-")[0]);
  return text([...navigator.languages, "en"].map(inLanguage).find(Boolean));
}

/** @param {Record<string, string>} parameters */
async function ask(parameters) {
  const form = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
  const long = String(form).length > 2000;
  const headers = { "FCS-Gateway-Client": "page" };
  const response = await fetch(long ? "fcs" : `fcs?${form}`, long ? { method: "POST", body: form, headers } : { headers });
  const root = new DOMParser().parseFromString(await response.text(), "application/xml").documentElement;
  if (!response.ok || !root.localName.endsWith("Response") || below(root, "parsererror").length) {
    throw new Error(`HTTP ${response.status}`);
  }
  return { root, snapshot: response.headers.get("Snapshot-Date") ?? "" };
}

/**
 * @param {Element} parent
 * @returns {Resource[]}
 */
const resources = (parent) =>
  at(parent, "Resources", "Resource").map((resource) => ({
    pid: attribute(resource, "pid"),
    title: translated(at(resource, "Title")),
    description: translated(at(resource, "Description")),
    restricted: at(resource, "AvailabilityRestriction").length > 0,
    layers: attribute(at(resource, "AvailableLayers")[0], "ref").split(" ").filter(Boolean),
    isDictionary: at(resource, "AvailableLexFields").length > 0,
    children: resources(resource),
    examples: at(resource, "ExampleQuery").map((example) => ({
      type: attribute(example, "type"),
      query: text(at(example, "Query")[0]),
      description: translated(at(example, "Description")),
    })),
  }));

/** @returns {Promise<Endpoint>} */
export async function describe() {
  const { root } = await ask({ "x-fcs-endpoint-description": "true", "x-gateway-metadata": "true" });
  const [database] = below(root, "databaseInfo");
  return {
    title: translated(at(database, "title")),
    description: translated(at(database, "description")),
    resources: below(root, "EndpointDescription").flatMap(resources),
    layers: below(root, "SupportedLayer").map((layer) => ({
      id: attribute(layer, "id"),
      uri: attribute(layer, "result-id"),
      name: [attribute(layer, "qualifier"), text(layer)].filter(Boolean).join(":"),
    })),
    scanned: below(root, "index")
      .filter((index) => attribute(index, "scan") === "true")
      .map((index) => ({ name: text(at(index, "title")[0]), isLayer: attribute(index, "search") !== "true" })),
    folds: below(root, "supports").some((feature) => text(feature).includes("ignoreCase")),
    sizes: new Map(at(root, "extraResponseData", "sizes", "words").map((size) => [attribute(size, "pid"), Number(text(size))])),
    facets: below(root, "index")
      .filter((index) => below(index, "supports").some((feature) => text(feature) === "x-term-drilldown"))
      .map((index) => text(at(index, "title")[0])),
  };
}

/**
 * @param {Element} data
 * @returns {Hit}
 */
function hit(data) {
  const [resource] = at(data, "Resource");
  const [result] = data.getElementsByTagNameNS("http://clarin.eu/fcs/dataview/hits", "Result");
  const link = attribute(resource, "ref");
  const played = below(data, "DataView").filter((view) => /^(audio|video)\//.test(attribute(view, "type")) && /^https?:\/\//i.test(attribute(view, "ref")));
  const segments = new Map(below(data, "Segment").map((segment) => [attribute(segment, "id"), attribute(segment, "ref")]));
  /** @type {Map<string, string[]>} */
  const metadata = new Map();
  for (const value of at(data, "Resource", "DataView", "metadata", "value")) {
    metadata.set(attribute(value, "index"), [...(metadata.get(attribute(value, "index")) ?? []), text(value)]);
  }
  return {
    pieces: [...(result?.childNodes ?? [])]
      .map((node) => ({ text: text(node).replace(/\s+/g, " "), marked: node instanceof Element }))
      .filter((piece) => piece.text),
    pid: attribute(resource, "pid"),
    link: /^https?:\/\//i.test(link) ? link : "",
    recording: [attribute(at(data, "Resource", "ResourceFragment")[0], "ref"), link].find(isRecording) ?? attribute(played[0], "ref"),
    layers: [...data.getElementsByTagNameNS("http://clarin.eu/fcs/dataview/advanced", "Layer")].map((layer) => ({
      id: attribute(layer, "id"),
      spans: at(layer, "Span").map((span) => ({
        text: text(span),
        marked: span.hasAttribute("highlight"),
        segment: attribute(span, "ref"),
        local: attribute(span, "alt-value"),
        recording: [segments.get(attribute(span, "ref")) ?? ""].find(isRecording) ?? "",
      })),
    })),
    metadata,
    beside: at(data, "Resource", "DataView", "text").map((view) => text(view)),
    entry: [...data.getElementsByTagNameNS("http://clarin.eu/fcs/dataview/lex", "Value")].map((value) => ({
      field: attribute(value.parentElement ?? undefined, "type"),
      text: text(value),
      language: attribute(value, "xml:lang"),
      id: attribute(value, "xml:id"),
      owner: attribute(value, "idRefs").split(" ")[0],
    })),
    failure: text(at(data, "diagnostic", "message")[0]),
  };
}

/**
 * @param {Element} diagnostic
 * @returns {string}
 */
function inWords(diagnostic) {
  const message = text(at(diagnostic, "message")[0]);
  const isAboutPid = /fcs\/diagnostic\/[12]$/.test(text(at(diagnostic, "uri")[0]));
  return isAboutPid ? `${text(at(diagnostic, "details")[0])}: ${message}` : message;
}

/**
 * @param {Search} wanted
 * @param {number} size
 * @param {string[]} facets
 * @returns {Promise<Result>}
 */
export async function search(wanted, size, facets = []) {
  const { root, snapshot } = await ask({
    ...asked(wanted),
    startRecord: String(wanted.start),
    maximumRecords: String(size),
    "x-fcs-context": wanted.context.join(","),
    "x-term-drilldown": facets.join(","),
    "x-fcs-lex-fields": "any",
    "x-gateway-metadata": "true",
  });
  return {
    count: Number(text(at(root, "numberOfRecords")[0])),
    precision: text(at(root, "resultCountPrecision")[0]).replace(/.*\//, ""),
    next: Number(text(at(root, "nextRecordPosition")[0])),
    hits: at(root, "records", "record", "recordData").map(hit),
    facets: at(root, "extraResponseData", "drilldown", "term-drilldown", "navigator").map((facet) => ({
      index: attribute(facet, "name"),
      values: at(facet, "item").map((item) => ({ value: text(item), count: Number(attribute(item, "count")) })),
    })),
    diagnostics: at(root, "diagnostics", "diagnostic").map(inWords),
    snapshot,
  };
}

/**
 * The terms of an index around a start.
 * @param {string} clause
 * @param {string[]} context
 * @param {number} size
 * @param {number} position where the start stands among them
 * @returns {Promise<{terms: Term[], diagnostics: string[]}>}
 */
export async function scan(clause, context, size, position = 1) {
  const { root } = await ask({
    scanClause: clause,
    maximumTerms: String(size),
    responsePosition: String(position),
    "x-fcs-context": context.join(","),
  });
  return {
    terms: at(root, "terms", "term").map((term) => ({
      value: text(at(term, "value")[0]),
      count: at(term, "numberOfRecords").map((count) => Number(text(count)))[0],
      where: text(at(term, "whereInList")[0]),
    })),
    diagnostics: at(root, "diagnostics", "diagnostic").map(inWords),
  };
}
