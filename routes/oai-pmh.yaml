# Reads the harvested files for a snapshot, which is where they are searched.
# Each request to the repository, and each download, goes through direct:call of http.yaml.
- routeTemplate:
    id: oai-pmh-fetch
    from:
      uri: direct:fetch
      steps:
        # The body becomes the records of one file or archive, which are read as they are taken.
        - process: {ref: read}
