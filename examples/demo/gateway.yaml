# The configuration of "fcs-gateway demo", which builds demo.db from sentences.tsv.
# The sentences are model-written, and their lemmas and parts of speech are model-labelled.
endpoint:
  title: FCS Gateway demo
  description: Model-written sentences in English, German and Dutch, with model-labelled lemmas and parts of speech.

backends:
  demo:
    type: sql
    url: jdbc:sqlite:demo.db
    table: sentence
    text: text
    unit: record
    indexes: {dc.language: language, dc.type: genre}
    tokens: {table: token, sentence: sentence, position: position}
    layers: {text: word, lemma: lemma, pos: pos}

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
      - {query: '"cat" AND "dog"', description: Two words in one sentence}
      - {query: '"cat*" NOT "cat"', description: Longer words that start with "cat"}
      - {query: '"cat" prox/distance<=4 "the"', description: Two words close together}
      - {query: '[pos="ADJ"] [lemma="cat"]', type: fcs, description: An adjective before any form of "cat"}
      - {query: '[lemma="cat"] []{0,2} [pos="VERB"]', type: fcs, description: What cats do}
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
      - {query: '"Katze" OR "Hund"', description: Either of two words}
      - {query: '[pos="DET"] [pos="ADJ"]+ [pos="NOUN"]', type: fcs, description: Noun phrases with adjectives}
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
      - {query: '"kat" AND dc.type == "letters"', description: A word in one kind of text}
      - {query: '"de"/c [word=".*en" & pos="NOUN"]', type: fcs, description: Nouns in -en after the article}
    resources:
      - {pid: "urn:fcs-gateway:demo:nld:stories", title: Dutch stories, filter: {genre: stories}}
      - {pid: "urn:fcs-gateway:demo:nld:letters", title: Dutch letters, filter: {genre: letters}}
