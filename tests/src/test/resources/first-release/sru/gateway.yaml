# Run ./start-zebra in one terminal, then: fcs-gateway serve gateway.yaml
endpoint:
  title: SRU example

backends:
  zebra:
    type: sru
    url: ${ZEBRA_URL:-http://127.0.0.1:8094/Default}
    schema: dc
    text: description
    match: exact
    indexes: {dc.title: dc.title}

resources:
  - pid: https://example.org/zebra
    title: Model-written sentences in Zebra
    languages: [eng]
    backend: zebra
