# Run ../route/api.py in one terminal, then: fcs-gateway serve gateway.yaml
endpoint:
  title: HTTP example

backends:
  notes:
    type: http
    url: ${API_URL:-http://127.0.0.1:8093}/search?q={query}&skip={offset}&limit={size}
    syntax: {phrase: '"{}"', and: ' ', not: '-'}
    records: $.notes[*]
    total: $.found
    text: $.body
    fields: {link: $.href}

resources:
  - pid: https://example.org/notes
    title: Model-written sentences behind a JSON API
    languages: [eng]
    backend: notes
