- routeTemplate:
    id: opensearch-fetch
    description: Fills the URL template, and reads the feed's entries as candidates.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: opensearch-call
    description: Calls the address in the header CamelHttpUri.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: opensearch-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The built-in stylesheet, or the centre's own.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
