# OAI_URL=https://your.repository/server/oai/request fcs-gateway serve gateway.yaml
endpoint:
  title: Repository example

backends:
  repository:
    type: oai-pmh
    url: ${OAI_URL}
    sets: "${OAI_SET:-*}"      # each item in it that has text and an open licence becomes a resource
    rate: 5/s
