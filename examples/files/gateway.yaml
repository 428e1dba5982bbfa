# A folder of model-written texts. "fcs-gateway serve corpus" serves it without this file.
endpoint:
  title: Harbour Centre
backends:
  harbour:
    type: files
    path: corpus
    indexes: {town: town}
    link: https://example.org/harbour/{file}
resources:
  - pid: hdl:4711/7
    title: Voices of the harbour
    languages: [eng]
    backend: harbour
    resources:
      - {pid: hdl:4711/7-1, title: Letters, filter: {folder: letters}}
      - {pid: hdl:4711/7-2, title: The log, filter: {folder: log}}
      - {pid: hdl:4711/7-3, title: Interviews, filter: {folder: interviews}}
