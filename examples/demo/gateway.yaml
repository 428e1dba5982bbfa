# The configuration of "fcs-gateway demo", which builds demo.db from sentences.tsv and senses.tsv.
# The sentences and the dictionary are model-written, and their lemmas and parts of speech are model-labelled.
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
  words:
    type: sql
    url: jdbc:sqlite:demo.db
    table: entry
    indexes: {dc.language: language, dc.type: genre}
    lex:
      lemma: headword
      pos: pos
      phonetic: sound
      definition: {table: sense, entry: entry, value: meaning, id: "{id}"}
      citation: {table: sense, entry: entry, value: example, refers-to: "{id}", type: generated}
      translation:
        - {table: sense, entry: entry, value: german, refers-to: "{id}", lang: de}
        - {table: sense, entry: entry, value: dutch, refers-to: "{id}", lang: nl}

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

  - pid: urn:fcs-gateway:demo:dictionary
    title: {en: English dictionary, de: Englisches Wörterbuch, nl: Engels woordenboek}
    description: A few model-written entries, with German and Dutch equivalents.
    institution: FCS Gateway
    languages: [eng]
    backend: words
    examples:
      - {query: fathom, type: lex, description: A headword}
      - {query: 'definition = boat AND pos is NOUN', type: lex, description: Nouns that have to do with boats}
      - {query: 'translation =/lang=de Kiel', type: lex, description: The English for a German word}
