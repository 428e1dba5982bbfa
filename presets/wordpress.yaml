# WordPress, by its REST interface. Its own search also finds parts of words, so the gateway decides.
parameters: {type: posts}
url: "{site}/?rest_route=/wp/v2/{type}&search={query}&categories={categories}&tags={tags}&author={author}&orderby=id&order=asc&offset={offset}&per_page={size}"
list-separator: ","
records: $[*]
total: header:X-WP-Total
id: $.id
text: $.content.rendered
fields:
  link: $.link
  title: $.title.rendered
  date: $.date
  author: $.author
  categories: $.categories
  tags: $.tags
whole-text: true
all-records: ""
format: html
recognise:
  sign: api\.w\.org|wp-json|wp-content
  note: 'It runs WordPress. Its posts are searched; for its pages, set "parameters: {type: pages}".'
