# The benchmark's backend that costs nothing. It takes the same steps as any other.
- routeTemplate:
    id: free-fetch
    from:
      uri: direct:fetch
      steps:
        - process: {ref: translate}
        - to: direct:call
        - process: {ref: read}

- routeTemplate:
    id: free-call
    from:
      uri: direct:call
      steps:
        - process: {ref: call}
