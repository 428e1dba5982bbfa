// Reads one FCS record as a hit.
import { isRecording } from "./player.js";
import { at, attribute, below, text } from "./xml.js";

/**
 * @typedef {{text: string, marked: boolean}} Piece
 * @typedef {{id: string, spans: (Piece & {segment: string, local: string, recording: string})[]}} Layer
 * @typedef {{field: string, text: string, language: string, id: string, owner: string}} Value
 * @typedef {object} Hit
 * @property {Piece[]} pieces
 * @property {string} pid
 * @property {string} link
 * @property {string} recording
 * @property {Layer[]} layers
 * @property {Map<string, string[]>} metadata
 * @property {string[]} beside further texts, such as a translation
 * @property {Value[]} entry
 * @property {string} failure what stands in place of a hit that cannot be shown
 */

/**
 * @param {Element} data
 * @returns {Hit}
 */
export function hit(data) {
  const [resource] = at(data, "Resource");
  const [result] = data.getElementsByTagNameNS("http://clarin.eu/fcs/dataview/hits", "Result");
  const link = attribute(resource, "ref");
  const played = below(data, "DataView").filter(
    (view) => /^(audio|video)\//.test(attribute(view, "type")) && /^https?:\/\//i.test(attribute(view, "ref")),
  );
  const segments = new Map(
    below(data, "Segment").map((segment) => [attribute(segment, "id"), attribute(segment, "ref")]),
  );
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
    recording:
      [attribute(at(data, "Resource", "ResourceFragment")[0], "ref"), link].find(isRecording) ??
      attribute(played[0], "ref"),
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
