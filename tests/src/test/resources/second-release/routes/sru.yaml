- routeTemplate:
    id: sru-fetch
    description: >-
      Asks an SRU service for one page of records, and then for each facet. Where the service refuses the version, the
      page or a POST, "read" notes what to ask instead, and the loop goes round again.
    from:
      uri: direct:fetch
      steps:
        - loop:
            doWhile: true
            simple: "${exchangeProperty.answered} != true"
            steps:
              - process: {ref: translate}
              - to: direct:call
              - process: {ref: read}

- routeTemplate:
    id: sru-call
    description: Sends the searchRetrieve request, as a form or in SOAP. An HTTP error may still hold a diagnostic.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: sru-render
    description: Turns the hits of one page into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/sru.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
