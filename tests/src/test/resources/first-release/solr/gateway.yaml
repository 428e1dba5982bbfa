# With a Solr that has the collection (bin/solr create -c texts -d conf) and some documents in it:
# fcs-gateway serve gateway.yaml
endpoint:
  title: Solr example

backends:
  texts:
    type: solr
    url:                                # one address is enough; with more, the next takes over
      - ${SOLR_1:-http://127.0.0.1:8983/solr/texts}
      - ${SOLR_2:-http://127.0.0.1:7574/solr/texts}
    text: text
    unit: record
    indexes: {corpus: corpus, number: number}

resources:
  - pid: all
    title: Texts in Solr
    languages: [eng, deu, rus]
    backend: texts
    resources:
      - {pid: en, title: English texts, languages: eng, filter: {corpus: en}}
