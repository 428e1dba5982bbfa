// What the endpoint says of itself.
import { Tree } from "./tree.js";
import { askEndpoint, at, attribute, below, text } from "./xml.js";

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
 * @property {string[]} indexes those that hits can be counted by
 * @property {string[]} facets those that a search can count beside its hits
 * @property {{name: string, isLayer: boolean}[]} scanned
 * @property {boolean} folds whether it can ignore case and accents
 * @property {Map<string, string>} titles by PID
 * @property {Set<string>} unexported the PIDs of the resources whose hits cannot be downloaded
 * @property {number} patience how many seconds an answer may take
 */

/**
 * The text in the reader's language, or else in English.
 * @param {Element[]} texts
 */
function translated(texts) {
  const inLanguage = (/** @type {string} */ tag) =>
    texts.find((one) => (attribute(one, "xml:lang") || attribute(one, "lang")) === tag.split("-")[0]);
  return text([...navigator.languages, "en"].map(inLanguage).find(Boolean));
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

/** @type {(requests: import("./request.js").Requests) => Promise<Endpoint>} */
export async function describe(requests) {
  const { root } = await askEndpoint(requests, { "x-fcs-endpoint-description": "true", "x-gateway-metadata": "true" });
  const [database] = below(root, "databaseInfo");
  const roots = below(root, "EndpointDescription").flatMap(resources);
  const [limits] = at(root, "extraResponseData", "limits");
  return {
    title: translated(at(database, "title")),
    description: translated(at(database, "description")),
    resources: roots,
    layers: below(root, "SupportedLayer").map((layer) => ({
      id: attribute(layer, "id"),
      uri: attribute(layer, "result-id"),
      name: [attribute(layer, "qualifier"), text(layer)].filter(Boolean).join(":"),
    })),
    scanned: below(root, "index")
      .filter((index) => attribute(index, "scan") === "true")
      .map((index) => ({ name: text(at(index, "title")[0]), isLayer: attribute(index, "search") !== "true" })),
    folds: below(root, "supports").some((feature) => text(feature).includes("ignoreCase")),
    titles: new Map(Tree.flat(roots).map((resource) => [resource.pid, resource.title])),
    unexported: new Set(at(limits, "no-export").map((resource) => attribute(resource, "pid"))),
    // A page may wait for a backend's hits, and then for their tokens.
    patience: Math.ceil((2 * Number(attribute(limits, "timeout-ms"))) / 1000) + 5,
    indexes: at(limits, "counted").map((index) => attribute(index, "index")),
    facets: below(root, "index")
      .filter((index) => below(index, "supports").some((feature) => text(feature) === "x-term-drilldown"))
      .map((index) => text(at(index, "title")[0])),
  };
}

/**
 * The resources with some PIDs and all below them, or all if there is none.
 * @type {(context: string[], endpoint: Endpoint) => Resource[]}
 */
export function chosen(context, endpoint) {
  const all = Tree.flat(endpoint.resources);
  const pids = new Set(context);
  return pids.size ? Tree.flat(all.filter((resource) => pids.has(resource.pid))) : all;
}

/**
 * The names of the layers that some of those have.
 * @type {(context: string[], endpoint: Endpoint) => string[]}
 */
export function layersOf(context, endpoint) {
  const ids = new Set(chosen(context, endpoint).flatMap((resource) => resource.layers));
  return endpoint.layers.filter((layer) => ids.has(layer.id)).map((layer) => layer.name);
}
