// Reads the gateway's XML by local names.
import { unreachable } from "./request.js";

/** @type {(parent: Element, name: string) => Element[]} */
export const below = (parent, name) => [...parent.getElementsByTagNameNS("*", name)];

/** @type {(parent: Element, ...path: string[]) => Element[]} */
export const at = (parent, ...path) =>
  path.reduce(
    (found, name) => found.flatMap((one) => [...one.children].filter((child) => child.localName === name)),
    [parent],
  );

/** @type {(node: Node | undefined) => string} */
export const text = (node) => node?.textContent ?? "";

/** @type {(node: Element | undefined, name: string) => string} */
export const attribute = (node, name) => node?.getAttribute(name) ?? "";

/**
 * Asks the endpoint, and gives the root of its response.
 * @param {import("./request.js").Requests} requests
 * @param {import("./request.js").Parameters} parameters
 */
export async function askEndpoint(requests, parameters) {
  const answer = await requests.ask("fcs", parameters);
  const root = new DOMParser().parseFromString(answer.text, "application/xml").documentElement;
  if (answer.status !== 200 || !root.localName.endsWith("Response") || below(root, "parsererror").length) {
    throw unreachable();
  }
  return { root, snapshot: answer.snapshot };
}
