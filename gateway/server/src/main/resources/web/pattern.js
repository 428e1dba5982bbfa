// The part of FCS-QL that the builder knows: a row of tokens, each with conditions on the layers.

/**
 * @typedef {{layer: string, relation: string, value: string}} Condition
 * @typedef {{conditions: Condition[], repeat: string}} Token
 */

/** Each with its operator, and what stands before and after the value. */
export const RELATIONS = new Map([
  ["is", ["=", "", ""]],
  ["is not", ["!=", "", ""]],
  ["starts with", ["=", "", ".*"]],
  ["ends with", ["=", ".*", ""]],
  ["contains", ["=", ".*", ".*"]],
]);

export const REPEATS = [
  ["", "once"],
  ["?", "optional"],
  ["+", "once or more"],
  ["{0,3}", "up to 3 times"],
];

/** The tags of Universal POS. */
export const TAGS = new Map(
  Object.entries({
    ADJ: "adjective",
    ADP: "preposition or postposition",
    ADV: "adverb",
    AUX: "auxiliary",
    CCONJ: "coordinating conjunction",
    DET: "determiner",
    INTJ: "interjection",
    NOUN: "noun",
    NUM: "numeral",
    PART: "particle",
    PRON: "pronoun",
    PROPN: "proper noun",
    PUNCT: "punctuation",
    SCONJ: "subordinating conjunction",
    SYM: "symbol",
    VERB: "verb",
    X: "other",
  }),
);

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const TOKEN = new RegExp(String.raw`\s*(?:\[((?:${STRING}|[^\]"'])*)\]|(${STRING}))(\?|\+|\{0,3\})?\s*`, "gy");
const CONDITION = new RegExp(String.raw`\s*([-\w:]+)\s*(!?=)\s*(${STRING})\s*(?:&(?!\s*$)|$)`, "gy");

/** @param {string} value */
export const quoted = (value) => value.replace(/["\\.*+?^$|()[\]{}]/g, "\\$&");

/** @param {Token[]} tokens */
export const write = (tokens) =>
  tokens
    .map(({ conditions, repeat }) => {
      const tests = conditions
        .filter(({ value }) => value)
        .map(({ layer, relation, value }) => {
          const [operator, before, after] = RELATIONS.get(relation) ?? [];
          return `${layer} ${operator} "${before}${quoted(value)}${after}"`;
        });
      return `[${tests.join(" & ")}]${repeat}`;
    })
    .join(" ");

/**
 * The matches of an expression that make up a whole text, if they do.
 * @type {(text: string, expression: RegExp) => RegExpMatchArray[] | undefined}
 */
function tiled(text, expression) {
  const matches = [...text.matchAll(expression)];
  return matches.map(([all]) => all).join("") === text ? matches : undefined;
}

/** @type {(parts: string[], layers: string[]) => Condition | undefined} */
function condition([name, operator, string], layers) {
  const layer = name === "word" ? "text" : name;
  const [, before = "", literal, after = ""] =
    /^(\.\*)?((?:\\[^\p{L}\p{N}]|[^\\.*+?^$|()[\]{}])+)(\.\*)?$/u.exec(string.slice(1, -1)) ?? [];
  const [relation] = [...RELATIONS].find(([, form]) => String(form) === String([operator, before, after])) ?? [];
  const value = literal?.replace(/\\(.)/gu, "$1");
  return relation && value && value === value.trim() && layers.includes(layer) ? { layer, relation, value } : undefined;
}

/**
 * Nothing if the query has anything that {@link write} could not write again.
 * @type {(query: string, layers: string[]) => Token[] | undefined}
 */
export function read(query, layers) {
  const tokens = tiled(query.trim(), TOKEN)?.map(([, inner, word, repeat = ""]) => {
    const tests = word ? [["text", "=", word]] : tiled(inner.trim(), CONDITION)?.map((match) => match.slice(1));
    const conditions = tests?.flatMap((parts) => condition(parts, layers) ?? []);
    return conditions && conditions.length === tests?.length ? [{ conditions, repeat }] : [];
  });
  return tokens?.every((token) => token.length) ? tokens.flat() : undefined;
}
