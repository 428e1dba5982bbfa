# Run ./start-omega in one terminal and ./start-kiwix in another, then: fcs-gateway serve gateway.yaml
endpoint:
  title: OpenSearch example

backends:
  omega:
    type: opensearch
    preset: omega
    url: ${OMEGA_URL:-http://127.0.0.1:8091/omega}
  kiwix:
    type: opensearch
    description: ${KIWIX_URL:-http://127.0.0.1:8092}/search/searchdescription.xml
    parameters: {name: sentences}

resources:
  - pid: https://example.org/omega
    title: Model-written sentences in Omega
    languages: [eng]
    backend: omega
  - pid: https://example.org/kiwix
    title: Model-written sentences in Kiwix
    languages: [eng]
    backend: kiwix
