- route:
    from:
      uri: direct:call
      steps:
        - setHeader:
            name: CamelHttpUri
            simple: "${exchangeProperty.url}?q=${exchangeProperty.urlQuery}&skip=${exchangeProperty.offset}&limit=${exchangeProperty.size}"
        - to: "http://backend?httpMethod=GET"
