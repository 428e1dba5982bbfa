# KORP_URL=https://your.korp/backend fcs-gateway serve gateway.yaml
endpoint:
  title: Korp example

backends:
  korp:
    type: korp
    url: ${KORP_URL}
    corpus: [first, second]
    layers: {text: word, lemma: lemma}
    link: https://example.org/texts/{text_id}

resources:
  - pid: https://example.org/korp
    title: Two corpora in Korp
    languages: [eng]
    backend: korp
    resources:
      - {pid: "https://example.org/korp/second", title: The second corpus, filter: {corpus: second}}
