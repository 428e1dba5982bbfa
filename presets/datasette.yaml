# One table or view of Datasette. "url" is the table's address, and "column" names its text.
parameters: {column: ""}
url: "{site}.json?_shape=objects&_nofacet=1&{column}__contains={query}&_size={size}&_next={cursor}"
records: $.rows[*]
total: $.filtered_table_rows_count
next: $.next
id: [$.rowid, $.id]
text: $['{column}']
link: "{site}/{id}"
whole-text: true
all-records:
  url: "{site}.json?_shape=objects&_nofacet=1&_size={size}&_next={cursor}"
recognise:
  sign: (?i)datasette
  below:
    - {url: "{site}/.json", names: "$.*[?(@.tables_count > 0)].name"}
    - {url: "{site}.json", names: "$.tables[?(@.hidden == false)].name"}
  text-member: column
  note: It runs Datasette. "column" is the one with the most words.
