# Dataverse. It gives a name and snippets of the metadata that have matched.
parameters: {type: dataset}
url: "{site}/api/search?q={query}&type={type}&subtree={subtree}&show_relevance=true&sort=date&order=asc&start={offset}&per_page={size}"
syntax: lucene
records: $.data.items[*]
total: $.data.total_count
id: $.url
text: [$.name, "$.matches[*].*.snippets[*]"]
text-format: html
fields: {link: $.url, title: $.name, date: $.published_at}
recognise:
  sign: (?i)dataverse|/api/search
  note: 'It runs Dataverse, which gives one hit for each dataset. For files, set "parameters: {type: file}".'
