- routeTemplate:
    id: elasticsearch-fetch
    description: Asks one node for a page of documents, and the next node if that one fails.
    from:
      uri: direct:fetch
      steps:
        - loop:
            doWhile: true
            simple: "${exchangeProperty.answered} != true"
            steps:
              - doTry:
                  steps:
                    - process: {ref: translate}
                    - to: direct:call
                    - process: {ref: read}
                  doCatch:
                    - exception: [java.lang.Exception]
                      steps:
                        - process: {ref: failover}

- routeTemplate:
    id: elasticsearch-call
    description: Posts the request to a node's /_search.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: elasticsearch-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/elasticsearch.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
