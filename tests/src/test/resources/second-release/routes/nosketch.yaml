- routeTemplate:
    id: nosketch-fetch
    description: Asks Bonito for a page of the sentences that may hold a hit, unless no corpus has a part in the search.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - filter:
            simple: "${exchangeProperty.call} != null"
            steps:
              - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: nosketch-call
    description: Sends a request to Bonito's view.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: nosketch-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/nosketch.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
