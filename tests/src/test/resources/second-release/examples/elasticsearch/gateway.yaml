# With an Elasticsearch or OpenSearch whose index "texts" has documents such as
# {"text": "A sentence.", "corpus": "en", "number": 1}:
# fcs-gateway serve gateway.yaml
endpoint:
  title: Elasticsearch example

backends:
  texts:
    type: elasticsearch
    url:                                # one address is enough; with more, the next takes over
      - ${NODE_1:-http://127.0.0.1:9200/texts}
      - ${NODE_2:-http://127.0.0.1:9201/texts}
    text: text
    unit: record
    indexes: {corpus: corpus, number: number}

resources:
  - pid: all
    title: Texts in Elasticsearch
    languages: [eng, deu, rus]
    backend: texts
    resources:
      - {pid: en, title: English texts, languages: eng, filter: {corpus: en}}
