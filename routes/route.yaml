- routeTemplate:
    id: route-call
    description: The centre's own file replaces this route.
    from:
      uri: direct:call
      steps:
        - throwException:
            exceptionType: java.lang.IllegalStateException
            message: its route file needs a route from direct:call
