# BLACKLAB_URL=https://your.server/blacklab-server fcs-gateway serve gateway.yaml
endpoint:
  title: BlackLab example

backends:
  corpus:
    type: blacklab
    url: ${BLACKLAB_URL}
    corpus: demo
    layers: {text: word, lemma: lemma, pos: pos}
    indexes: {genre: genre, dc.date: year}
    link: https://example.org/texts/{id}

resources:
  - pid: https://example.org/blacklab
    title: A corpus in BlackLab
    languages: [eng]
    backend: corpus
    resources:
      - {pid: "https://example.org/blacklab/news", title: Its news, filter: {genre: news}}
