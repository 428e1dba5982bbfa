# MERESCO_URL=https://your.service/sru fcs-gateway serve gateway.yaml
endpoint:
  title: Meresco example

backends:
  theses:
    type: sru
    dialect: meresco
    url: ${MERESCO_URL}
    schema: rdf
    extra-schemas: [meta]
    indexes: {dc.creator: dc.creator, dc.date: dc.date}

resources:
  - pid: https://example.org/theses
    title: Theses
    languages: [nld]
    backend: theses
