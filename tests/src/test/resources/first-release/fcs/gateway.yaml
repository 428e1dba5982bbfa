# Run "fcs-gateway demo --port 8095" in one terminal, then: fcs-gateway serve gateway.yaml
# The legacy address stands for an old endpoint, which this gateway then serves as FCS 2.
endpoint:
  title: FCS example

backends:
  old:
    type: fcs
    url: ${UPSTREAM_URL:-http://127.0.0.1:8095}/fcs/legacy
