- routeTemplate:
    id: korp-fetch
    description: Asks Korp once for each group of corpora that take the same CQP, which is mostly all of them.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - split:
            simple: "${body.groups}"
            stopOnException: true
            steps:
              - process: {ref: ask}
              - to: direct:call
              - process: {ref: collect}
        - process: {ref: read}

- routeTemplate:
    id: korp-call
    description: Sends a request to /query.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: korp-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/korp.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
