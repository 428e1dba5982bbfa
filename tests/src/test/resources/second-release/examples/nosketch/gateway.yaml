# BONITO_URL=https://your.server/bonito/run.cgi fcs-gateway serve gateway.yaml
endpoint:
  title: NoSketch Engine example

backends:
  corpus:
    type: nosketch
    url: ${BONITO_URL}
    corpus: demo
    layers: {text: word, lemma: lemma, pos: pos}
    indexes: {genre: doc.genre, dc.date: doc.year}
    link: https://example.org/texts/{doc.id}

resources:
  - pid: https://example.org/nosketch
    title: A corpus in NoSketch Engine
    languages: [eng]
    backend: corpus
    resources:
      - {pid: "https://example.org/nosketch/news", title: Its news, filter: {doc.genre: news}}
