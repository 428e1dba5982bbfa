# sqlite3 examples/sql/letters.db < examples/sql/letters.sql
# ./fcs-gateway serve examples/sql/gateway.yaml
endpoint:
  title: Example Centre

backends:
  letters:
    type: sql
    url: jdbc:sqlite:letters.db
    table: letter
    text: body
    link: https://example.org/letters/{id}
    indexes: {dc.creator: author, dc.date: year}

resources:
  - pid: hdl:4711/1
    title: Letters
    description: Invented letters, written by a language model.
    languages: [eng]
    backend: letters
    examples:
      - {query: ship, description: A word}
      - {query: '"ship" AND dc.creator = "Maria"', description: A word in one writer's letters}
    resources:
      - pid: hdl:4711/1-1
        title: Letters from Delft
        filter: {town: Delft}
      - pid: hdl:4711/1-2
        title: Letters from Leiden
        filter: {town: Leiden}
