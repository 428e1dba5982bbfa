# InvenioRDM. It searches the records' metadata, and not their files.
url: "{site}/api/records?q={query}&sort=oldest&page={page}&size={size}"
page-size: 25
syntax: lucene
records: $.hits.hits[*]
total: $.hits.total
id: $.id
text: [$.metadata.title, $.metadata.description]
text-format: html
whole-text: true
fields:
  link: $.links.self_html
  title: $.metadata.title
  date: $.metadata.publication_date
recognise:
  sign: (?i)invenio|/api/records
  note: It runs InvenioRDM, which searches metadata only, and gives one hit for each record.
