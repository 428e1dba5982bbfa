# STARTS_URL=https://your.server/resource.soif fcs-gateway serve gateway.yaml
endpoint:
  title: STARTS example

backends:
  papers:
    type: starts
    url: ${STARTS_URL}
    indexes: {dc.title: title, dc.creator: author}

resources:
  - pid: https://example.org/papers
    title: Papers
    languages: [eng]
    backend: papers
    resources:
      - {pid: "https://example.org/papers/b", title: Papers of the second source, filter: {source: B}}
