# The routes of each kind that speaks HTTP, unless its own file has one with the same start.
- routeTemplate:
    id: http-fetch
    description: Asks one node for a page, and the next node if that one fails. Some pages need no call.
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
                    - filter:
                        exchangeProperty: call
                        steps:
                          - to: direct:call
                    - process: {ref: read}
                  doCatch:
                    - exception: [java.lang.Exception]
                      steps:
                        - process: {ref: failover}

- routeTemplate:
    id: http-call
    description: >-
      Sends each request to the address in the header CamelHttpUri. The property "purpose" is "search" for a page of
      hits, and "lookup" for all else, such as a schema, a probe or a whole text.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"
