- routeTemplate:
    id: route-fetch
    description: Hands the query to the centre's route, and has its stylesheet read the answer.
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: route-call
    description: The centre's own file replaces this route.
    from:
      uri: direct:call
      steps:
        - throwException:
            exceptionType: java.lang.IllegalStateException
            message: its route file needs a route from direct:call

- routeTemplate:
    id: route-render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
