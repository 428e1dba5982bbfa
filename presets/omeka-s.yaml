# Omeka S 3 or later. Its full-text index drops short and common words, so the gateway reads all items.
parameters: {type: items}
url: "{site}/api/{type}?fulltext_search={query}&item_set_id={item_set_id}&sort_by=id&sort_order=asc&page={page}&per_page={size}"
records: $[*]
total: header:Omeka-S-Total-Results
id: $['o:id']
text:
  - $['dcterms:title'][*]['@value']
  - $['dcterms:description'][*]['@value']
  - $['dcterms:abstract'][*]['@value']
  - $['bibo:content'][*]['@value']
  - $['extracttext:extracted_text'][*]['@value']
fields:
  link: $['@id']
  title: $['o:title']
  creator: $['dcterms:creator'][*]['@value']
  date: $['dcterms:date'][*]['@value']
  item_set_id: $['o:item_set'][*]['o:id']
whole-text: true
all-records: ""
narrow: false
recognise:
  sign: (?i)omeka|/api/items
  note: 'It runs Omeka S. Titles, descriptions and contents of its items are searched; "text" takes other properties, and "parameters: {type: media}" its media.'
