// A table as an Excel workbook. Each text is a string in a cell formatted as text, so none becomes a formula or a date.

export const LONGEST_CELL = 32767;

const SCHEMAS = "http://schemas.openxmlformats.org";
const SHEETS = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const CRC = Array.from({ length: 256 }, (_, byte) => Array.from({ length: 8 }).reduce((/** @type {number} */ sum) => (sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1), byte));

/** Numbers in little-endian order, each after its size in bytes. */
const bytes = (/** @type {number[][]} */ ...fields) =>
  new Uint8Array(fields.flatMap(([size, value]) => Array.from({ length: size }, (_, place) => (value >>> (8 * place)) & 0xff)));

/** A ZIP file whose parts are stored as they are. */
function zip(/** @type {Record<string, string>} */ files) {
  const parts = [];
  const directory = [];
  let offset = 0;
  for (const [name, text] of Object.entries(files)) {
    const data = new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8"?>${text}`);
    const crc = ~data.reduce((sum, byte) => CRC[(sum ^ byte) & 0xff] ^ (sum >>> 8), -1);
    const about = [[2, 20], [4, 0], [4, 0x210000], [4, crc], [4, data.length], [4, data.length], [2, name.length], [2, 0]];
    parts.push(bytes([4, 0x04034b50], ...about), name, data);
    directory.push(bytes([4, 0x02014b50], [2, 20], ...about, [10, 0], [4, offset]), name);
    offset += 30 + name.length + data.length;
  }
  const count = [2, directory.length / 2];
  const end = bytes([4, 0x06054b50], [4, 0], count, count, [4, new Blob(directory).size], [4, offset], [2, 0]);
  return new Blob([...parts, ...directory, end], { type: `${TYPE}.sheet` });
}

/** Excel reads _x0041_ as a character, unless its first sign is written that way too. */
function cell(/** @type {string | number} */ value) {
  if (typeof value === "number") {
    return `<c><v>${value}</v></c>`;
  }
  const text = value.slice(0, LONGEST_CELL).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<c s="1" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** Pairs of a type and a target. */
const relations = (/** @type {string[][]} */ ...pairs) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${pairs
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** @param {(string | number)[][]} rows */
export const workbook = (rows) =>
  zip({
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
      <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": relations(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
    "xl/workbook.xml": `<workbook xmlns="${SHEETS}" xmlns:r="${RELATIONS}"><sheets><sheet name="Hits" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    "xl/styles.xml": `<styleSheet xmlns="${SHEETS}"><fonts><font/></fonts><fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>
      <cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs>
      <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${SHEETS}"><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`,
  });
