# Run ./api.py in one terminal, then: fcs-gateway serve gateway.yaml
endpoint:
  title: Route example

backends:
  notes:
    type: route
    route: route.yaml
    xslt: answer.xsl
    url: ${API_URL:-http://127.0.0.1:8093}/search
    syntax: {phrase: '"{}"', and: ' ', not: '-'}

resources:
  - pid: https://example.org/notes
    title: Model-written sentences behind a JSON API
    languages: [eng]
    backend: notes
