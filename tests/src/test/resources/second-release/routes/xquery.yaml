- routeTemplate:
    id: xquery-fetch
    description: Asks the database for a stretch of records, with their fields and their count.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: xquery-call
    description: Posts the query and its variables to the REST interface.
    from:
      uri: direct:call
      steps:
        - to: "http://backend?throwExceptionOnFailure=false"

- routeTemplate:
    id: xquery-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else xslt/xquery.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
