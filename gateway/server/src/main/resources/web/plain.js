// The one parser of the simple search. Words side by side are a phrase, and NOT binds before AND, and AND before OR.
import { Problem } from "./request.js";

/** @typedef {{text: string} | {operator: string, operands: Part[]}} Part */
/** @typedef {{kind: string, text: string}} Token */

const DOUBLE = '"“”„‟«»「」『』＂';

/** Hebrew writes a double quote inside an abbreviation. */
const IN_HEBREW_WORD = '(?<=\\p{Script=Hebrew})"(?=\\p{Script=Hebrew})';
const OPERATOR = `(?:AND|OR|NOT)(?![^\\s()${DOUBLE}])`;
const TOKEN = new RegExp(
  [
    `[${DOUBLE}](?<quoted>(?:${IN_HEBREW_WORD}|[^${DOUBLE}])*)(?:[${DOUBLE}]|$)`,
    `(?<![\\p{L}\\p{N}])['‘‚‹](?<single>[^()${DOUBLE}]+?)['’‘›](?![\\p{L}\\p{N}])`,
    `(?<sign>[()]|${OPERATOR})`,
    // Brackets within a word, as in colo(u)r, are its own.
    `(?<word>(?:${IN_HEBREW_WORD}|(?<=[\\p{L}\\p{N}])\\([\\p{L}\\p{N}]+\\)|[^\\s()${DOUBLE}])+)`,
  ].join("|"),
  "gu",
);
const STRAY = /^[\s[\]{}.,;:!?…¿¡。，、；：！？（）،؛؟]+|[\s[\]{}.,;:!?…。，、；：！？（）،؛؟]+$/gu;
const AS_TEXT = "To search for it as it stands, put it in quotes.";

/** An abbreviation such as U.S. keeps its last full stop. */
const ABBREVIATION = /\p{L}\.\p{L}\.$/u;

/**
 * What means something in a query language, and would here be looked for as it stands.
 * @type {[RegExp, string][]}
 */
const FOREIGN = [
  [/\[\s*[\w:]+\s*!?=/, "This looks like FCS-QL. Choose Annotations for that."],
  [/\w\s+(==?|<>|<=|>=)(\s|$)|\w\.\w+=/, "This looks like CQL. Choose Expert for that."],
  [/(^|\s)(\|\|?|&&)(\s|$)/, "Join words with OR or AND."],
  [/\p{L}\?\p{L}/u, "Only * stands for letters here. A ? does so under Expert."],
];

/** @param {string} typed */
function tokenise(typed) {
  /** @type {Token[]} */
  const tokens = [];
  const found = [...typed.matchAll(TOKEN)];
  const isWord = (/** @type {number} */ place) => /[\p{L}\p{N}]/u.test(found[place]?.groups?.word ?? "");
  for (const [place, { groups, 0: whole }] of found.entries()) {
    const { quoted, single, sign } = groups ?? {};
    // Single quotes beside a word, as in rock 'n' roll, belong to its phrase.
    const word = single && (isWord(place - 1) || isWord(place + 1)) ? whole : groups?.word;
    const last = tokens.at(-1);
    if (word && last?.kind === "words") {
      last.text += ` ${word}`;
    } else {
      tokens.push({ kind: sign ?? (word ? "words" : "quoted"), text: word ?? quoted ?? single ?? "" });
    }
  }
  return tokens.flatMap((token, place) => {
    const [, advice] = (token.kind === "words" && FOREIGN.find(([sign]) => sign.test(token.text))) || [];
    if (advice) {
      throw new Problem(`${advice} ${AS_TEXT}`);
    }
    const bare = token.kind === "words" && !ABBREVIATION.test(token.text) ? token.text.replace(STRAY, "") : token.text;
    const clings = /^(quoted|\))$/.test(tokens[place - 1]?.kind) || /^(quoted|\()$/.test(tokens[place + 1]?.kind);
    // Punctuation that is a term by itself is what is looked for.
    return token.kind === "words" && !bare && clings ? [] : [{ ...token, text: bare || token.text }];
  });
}

class Parser {
  /** @param {Token[]} tokens */
  constructor(tokens) {
    this.tokens = tokens;
    this.last = "";
  }

  get next() {
    return this.tokens[0]?.kind ?? "";
  }

  /** @param {string} kind */
  takes(kind) {
    if (this.next !== kind) {
      return false;
    }
    this.last = kind;
    this.tokens.shift();
    return true;
  }

  /** @returns {Part} */
  either() {
    const operands = [this.all()];
    while (this.takes("OR")) {
      operands.push(this.all());
    }
    return operands.length === 1 ? operands[0] : { operator: "OR", operands };
  }

  /** @returns {Part} */
  all() {
    const operands = [this.one()];
    while (!["", "OR", ")"].includes(this.next)) {
      const lacksOperator = !this.takes("AND") && this.next !== "NOT" && (this.last === ")" || this.next === "(");
      operands.push(this.one());
      if (lacksOperator) {
        throw new Problem(`AND or OR is missing beside a bracket. ${AS_TEXT}`);
      }
    }
    return operands.length === 1 ? operands[0] : { operator: "AND", operands };
  }

  /** @returns {Part} */
  one() {
    const text = this.tokens[0]?.text.trim().replace(/\s+/g, " ");
    if (this.takes("words") || this.takes("quoted")) {
      if (!text) {
        throw new Problem("There is nothing between two of the quotes.");
      }
      return { text };
    }
    if (this.takes("NOT")) {
      return { operator: "NOT", operands: [this.one()] };
    }
    if (!this.takes("(")) {
      throw new Problem(this.lack());
    }
    const inner = this.either();
    if (!this.takes(")")) {
      throw new Problem(`A bracket is opened and never closed. ${AS_TEXT}`);
    }
    return inner;
  }

  /** Says what stands where a word should. */
  lack() {
    if (/^[A-Z]/.test(this.last)) {
      return `A word is missing after ${this.last}. ${AS_TEXT}`;
    }
    if (/^[A-Z]/.test(this.next)) {
      return `A word is missing before ${this.next}. ${AS_TEXT}`;
    }
    return this.next || this.last
      ? `A bracket has no words in it, or no partner. ${AS_TEXT}`
      : "Type a word to search for.";
  }
}

/**
 * Throws a problem that says what it cannot read.
 * @param {string} typed
 */
export function parse(typed) {
  const parser = new Parser(tokenise(typed));
  const all = parser.either();
  if (parser.next) {
    throw new Problem(`A bracket is closed that was never opened. ${AS_TEXT}`);
  }
  return all;
}

/**
 * Writes it in CQL, whose operators go from left to right.
 * @type {(part: Part, clause: (text: string) => string) => string}
 */
export function toCql(part, clause) {
  if ("text" in part) {
    return clause(part.text);
  }
  const inner = (/** @type {Part} */ operand) =>
    "text" in operand ? clause(operand.text) : `(${toCql(operand, clause)})`;
  if (part.operator === "OR") {
    return part.operands.map(inner).join(" OR ");
  }
  const excluded = (/** @type {Part} */ one) => ("operator" in one && one.operator === "NOT" ? one.operands : []);
  const operands = part.operator === "AND" ? part.operands : [part];
  const wanted = operands.filter((one) => !excluded(one).length).map(inner);
  return [wanted.join(" AND ") || "cql.allRecords = 1", ...operands.flatMap(excluded).map(inner)].join(" NOT ");
}
