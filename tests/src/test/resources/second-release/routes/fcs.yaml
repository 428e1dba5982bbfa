- routeTemplate:
    id: fcs-fetch
    description: >-
      Asks another FCS endpoint for one page. If that lies past the end and comes without a count, the loop goes round
      once more, for the count.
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
    id: fcs-call
    description: Sends the searchRetrieve request.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: fcs-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/fcs.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
