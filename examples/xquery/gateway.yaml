# Load the folder tei into eXist-db as the collection /db/letters, or into BaseX as the database letters:
#   for f in tei/*.xml; do curl -u admin: -T $f -H 'Content-Type: application/xml' http://127.0.0.1:8080/exist/rest/db/letters/; done
#   basex -c 'CREATE DB letters tei'
# Then: fcs-gateway serve gateway.yaml
# For BaseX, set XMLDB_URL to http://127.0.0.1:8080/rest/letters, and XMLDB_USER and XMLDB_PASSWORD.
endpoint:
  title: TEI example
  port: 8090                            # both servers take 8080 by default

backends:
  letters:
    type: xquery
    url: ${XMLDB_URL:-http://127.0.0.1:8080/exist/rest/db/letters}
    user: ${XMLDB_USER:-guest}
    password: ${XMLDB_PASSWORD:-guest}
    text: //tei:text//(tei:head | tei:p | tei:lg)
    format: xml
    reading: edited
    skip: [note]
    fold: [typography]
    fields:                             # each path counts from the record; a leading / is its document
      title: //tei:titleStmt/tei:title
      author: //tei:titleStmt/tei:author
      year: //tei:publicationStmt/tei:date/@when
      language: ancestor-or-self::*[@xml:lang][1]/@xml:lang
      file: replace(document-uri(root()), '.*/', '')
    indexes: {dc.title: title, dc.creator: author, dc.date: year}
    link: https://example.org/letters/{file}
    views: {native: {}}

resources:
  - pid: all
    title: Harbour Letters
    languages: [eng, deu]
    backend: letters
    resources:
      - {pid: en, title: English letters, languages: eng, filter: {language: en}}
      - {pid: de, title: German letters, languages: deu, filter: {language: de}}
