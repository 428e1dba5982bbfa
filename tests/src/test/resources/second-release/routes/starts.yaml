- routeTemplate:
    id: starts-fetch
    description: Sends an SQuery to each source that can match, and merges their documents by score.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - split:
            simple: "${body.calls}"
            steps:
              - doTry:
                  steps:
                    - process: {ref: ask}
                    - to: direct:call
                    - process: {ref: collect}
                  doCatch:
                    - exception: [java.lang.Exception]
                      steps:
                        - process: {ref: fail}
        - process: {ref: read}

- routeTemplate:
    id: starts-call
    description: Posts the SQuery to one source.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: starts-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/starts.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
