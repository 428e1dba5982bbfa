# The configuration of "fcs-gateway demo", which builds demo.db from sentences.tsv.
# The sentences are model-written.
endpoint:
  title: FCS Gateway demo
  description: Model-written sentences in English, German and Dutch.

backends:
  demo:
    type: sql
    url: jdbc:sqlite:demo.db
    table: sentence
    text: text
    unit: record
    indexes: {dc.language: language, dc.type: genre}

resources:
  - pid: urn:fcs-gateway:demo:eng
    title: {en: English sentences, de: Englische Sätze, nl: Engelse zinnen}
    description: Model-written stories, letters and nature notes.
    institution: FCS Gateway
    languages: [eng]
    backend: demo
    filter: {language: eng}
    examples:
      - {query: cat, description: A word}
      - {query: '"the cat"', description: A phrase}
      - {query: cat AND dog, description: Two words in one sentence}
      - {query: cat* NOT cat, description: Longer words that start with "cat"}
    resources:
      - {pid: "urn:fcs-gateway:demo:eng:stories", title: English stories, filter: {genre: stories}}
      - {pid: "urn:fcs-gateway:demo:eng:letters", title: English letters, filter: {genre: letters}}
      - {pid: "urn:fcs-gateway:demo:eng:notes", title: English nature notes, filter: {genre: notes}}

  - pid: urn:fcs-gateway:demo:deu
    title: {en: German sentences, de: Deutsche Sätze, nl: Duitse zinnen}
    description: Model-written stories and letters.
    institution: FCS Gateway
    languages: [deu]
    backend: demo
    filter: {language: deu}
    examples:
      - {query: Katze OR Hund, description: Either of two words}
    resources:
      - {pid: "urn:fcs-gateway:demo:deu:stories", title: German stories, filter: {genre: stories}}
      - {pid: "urn:fcs-gateway:demo:deu:letters", title: German letters, filter: {genre: letters}}

  - pid: urn:fcs-gateway:demo:nld
    title: {en: Dutch sentences, de: Niederländische Sätze, nl: Nederlandse zinnen}
    description: Model-written stories and letters.
    institution: FCS Gateway
    languages: [nld]
    backend: demo
    filter: {language: nld}
    examples:
      - {query: kat AND dc.type == letters, description: A word in one kind of text}
    resources:
      - {pid: "urn:fcs-gateway:demo:nld:stories", title: Dutch stories, filter: {genre: stories}}
      - {pid: "urn:fcs-gateway:demo:nld:letters", title: Dutch letters, filter: {genre: letters}}
