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
