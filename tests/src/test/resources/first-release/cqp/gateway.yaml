# Run ./encode once, then: fcs-gateway serve gateway.yaml
endpoint:
  title: CQP example

backends:
  corpus:
    type: cqp
    registry: registry
    corpus: demo
    layers: {text: word, lemma: lemma, pos: pos}
    indexes: {lemma: lemma, dc.type: text_genre}

resources:
  - pid: https://example.org/cqp
    title: Model-written sentences in the Corpus Workbench
    languages: [eng, deu, nld]
    backend: corpus
    resources:
      - {pid: "https://example.org/cqp/deu", title: German sentences, languages: deu, filter: {text_language: deu}}
