// A client of the endpoint. Its address is relative, so that the page works under any path.

/**
 * @typedef {{type: string, query: string, description: string}} Example
 * @typedef {{pid: string, title: string, description: string, children: Resource[], examples: Example[]}} Resource
 * @typedef {{title: string, description: string, resources: Resource[], layers: Map<string, string>, facets: string[]}} Endpoint
 * @typedef {{query: string, type: string, context: string[], start: number}} Search
 * @typedef {{text: string, marked: boolean}} Piece
 * @typedef {{id: string, spans: (Piece & {segment: string, local: string})[]}} Layer
 * @typedef {{pieces: Piece[], pid: string, link: string, layers: Layer[], failure: string}} Hit
 * @typedef {{index: string, values: {value: string, count: number}[]}} Facet
 * @typedef {{count: number, precision: string, next: number, hits: Hit[], facets: Facet[], diagnostics: string[], snapshot: string}} Result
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
  const response = await fetch(long ? "fcs" : `fcs?${form}`, long ? { method: "POST", body: form } : {});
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
    children: resources(resource),
    examples: at(resource, "ExampleQuery").map((example) => ({
      type: attribute(example, "type"),
      query: text(at(example, "Query")[0]),
      description: translated(at(example, "Description")),
    })),
  }));

/** @returns {Promise<Endpoint>} */
export async function describe() {
  const { root } = await ask({ "x-fcs-endpoint-description": "true" });
  const [database] = below(root, "databaseInfo");
  return {
    title: translated(at(database, "title")),
    description: translated(at(database, "description")),
    resources: below(root, "EndpointDescription").flatMap(resources),
    layers: new Map(
      below(root, "SupportedLayer").map((layer) => [
        attribute(layer, "result-id"),
        [attribute(layer, "qualifier"), text(layer)].filter(Boolean).join(":"),
      ]),
    ),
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
  return {
    pieces: [...(result?.childNodes ?? [])]
      .map((node) => ({ text: text(node).replace(/\s+/g, " "), marked: node instanceof Element }))
      .filter((piece) => piece.text),
    pid: attribute(resource, "pid"),
    link: /^https?:\/\//i.test(link) ? link : "",
    layers: [...data.getElementsByTagNameNS("http://clarin.eu/fcs/dataview/advanced", "Layer")].map((layer) => ({
      id: attribute(layer, "id"),
      spans: at(layer, "Span").map((span) => ({
        text: text(span),
        marked: span.hasAttribute("highlight"),
        segment: attribute(span, "ref"),
        local: attribute(span, "alt-value"),
      })),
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
    query: wanted.query,
    queryType: wanted.type,
    startRecord: String(wanted.start),
    maximumRecords: String(size),
    "x-fcs-context": wanted.context.join(","),
    "x-term-drilldown": facets.join(","),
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
