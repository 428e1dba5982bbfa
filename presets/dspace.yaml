# DSpace 7 or later. It gives a title and snippets, and no whole texts.
parameters: {api: server/api}
url: "{site}/{api}/discover/search/objects?dsoType=item&query={query}&scope={scope}&page={page}&size={size}"
page-offset: 0
syntax: lucene
# Servers say searchResult, and the REST contract searchResults.
records: $._embedded['searchResult','searchResults']._embedded.objects[*]
total: $._embedded['searchResult','searchResults'].page.totalElements
id: $._embedded.indexableObject.uuid
text: [$._embedded.indexableObject.name, $.hitHighlights.*]
text-format: html
fields:
  title: $._embedded.indexableObject.name
  handle: $._embedded.indexableObject.handle
link: "{site}/handle/{handle}"
recognise:
  sign: (?i)dspace|<ds-app|/server/api|/api/discover
  parameters: [{api: api}]
  note: It runs DSpace, which decides what is a hit, and gives one for each item.
