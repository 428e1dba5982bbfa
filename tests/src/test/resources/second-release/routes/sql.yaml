# Searches a table of an SQL database.
- routeTemplate:
    id: sql-fetch
    from:
      uri: direct:fetch
      steps:
        # The body becomes a SELECT. Its parameters and its read-only connection go into headers.
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: sql-call
    from:
      uri: direct:call
      steps:
        - to:
            uri: sql:candidates
            parameters:
              dataSource: "#pool"
              useMessageBodyForSql: true
              allowNamedParameters: false
              usePlaceholder: false
              # Any positive count spares the round trip that would ask the database for it.
              parametersCount: 1
              prepareStatementStrategy: "#binding"
              outputType: StreamList
              rowMapperFactory: "#rows"

- routeTemplate:
    id: sql-render
    parameters:
      - name: stylesheet
        description: Turns a hit into an FCS record.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
