# Reads files for a snapshot, which is where they are searched.
- routeTemplate:
    id: files-fetch
    from:
      uri: direct:fetch
      steps:
        - to: direct:call

- routeTemplate:
    id: files-call
    from:
      uri: direct:call
      steps:
        # The body becomes the records of one file or archive, which are read as they are taken.
        - process: {ref: read}
