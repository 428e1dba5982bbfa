# The last route of every kind.
- routeTemplate:
    id: render
    description: Turns a page of hits into FCS records.
    parameters:
      - name: stylesheet
        description: The centre's own stylesheet, or else the kind's, or else xslt/library.xsl.
    from:
      uri: direct:render
      steps:
        - to: "saxon:{{stylesheet}}"
