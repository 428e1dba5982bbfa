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
