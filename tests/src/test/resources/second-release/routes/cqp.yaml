# Searches corpora of the Corpus Workbench.
- routeTemplate:
    id: cqp-fetch
    from:
      uri: direct:fetch
      steps:
        # The body becomes CQP's commands for each corpus, then a concordance, then the hits.
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: cqp-call
    from:
      uri: direct:call
      steps:
        # Borrows a cqp process, if possible the one that still holds this search's result.
        - process: {ref: pool}

- routeTemplate:
    id: cqp-render
    parameters:
      - name: stylesheet
        description: Turns a hit into an FCS record.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
