openapi: 3.0.3
info:
  title: "FCS Gateway: counts and exports"
  version: "1"
  description: >-
    Frequencies, collocations and all hits of a search. Each path also takes its parameters as a form, by POST.
    Searching itself is SRU, at /fcs, which takes x-gateway-filter, -sort, -sample and -seed too.
servers:
  - url: .
security:
  - {}
  - token: []

paths:
  /frequencies:
    get:
      operationId: frequencies
      summary: Counts the hits by resource, by an index, or by what was matched.
      parameters:
        - $ref: "#/components/parameters/query"
        - $ref: "#/components/parameters/queryType"
        - $ref: "#/components/parameters/context"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/format"
        - name: by
          in: query
          description: resource, an index such as dc.date, or a layer as in layer:lemma.
          schema: {type: string, default: resource}
        - name: step
          in: query
          description: Counts an index's dates in periods. A date is in one only if all of it is.
          schema: {type: string, enum: [day, month, year, decade]}
        - name: limit
          in: query
          description: How many rows there are at most. The commonest are kept. With 0 there are only the totals.
          schema: {type: integer, minimum: 0, maximum: 100000, default: 1000}
        - name: zeros
          in: query
          description: Adds the values and resources that have text, but no hits.
          schema: {type: boolean, default: false}
        - name: words
          in: query
          description: false spares counting the words, for which a backend without a snapshot is read whole.
          schema: {type: boolean, default: true}
      responses:
        "200":
          description: The counts.
          headers:
            Snapshot-Date: {$ref: "#/components/headers/snapshot"}
          content:
            application/json: {schema: {$ref: "#/components/schemas/Frequencies"}}
            application/jsonl: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/refused"}

  /collocations:
    get:
      operationId: collocations
      summary: Counts what stands near the matches, within their sentences.
      parameters:
        - $ref: "#/components/parameters/query"
        - $ref: "#/components/parameters/queryType"
        - $ref: "#/components/parameters/context"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/format"
        - name: layer
          in: query
          schema: {type: string, default: text}
        - name: window
          in: query
          description: The words on either side. The default is less where a resource shows less context.
          schema: {type: integer, minimum: 1, maximum: 50, default: 5}
        - name: limit
          in: query
          description: How many rows there are at most. Those with the highest logDice are kept.
          schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}
      responses:
        "200":
          description: The counts.
          headers:
            Snapshot-Date: {$ref: "#/components/headers/snapshot"}
          content:
            application/json: {schema: {$ref: "#/components/schemas/Collocations"}}
            application/jsonl: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/refused"}

  /export:
    get:
      operationId: export
      summary: Streams each hit once. A transfer that cannot be finished is broken off.
      parameters:
        - $ref: "#/components/parameters/query"
        - $ref: "#/components/parameters/queryType"
        - $ref: "#/components/parameters/context"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/format"
        - name: x-gateway-sort
          in: query
          description: By the match, by the words before or after it, or with the headword that was asked for first.
          schema: {type: string, enum: [match, left, right, headword]}
        - name: x-gateway-sample
          in: query
          description: The size of a random sample of all hits.
          schema: {type: integer, minimum: 1}
        - name: x-gateway-seed
          in: query
          description: With the same data, the same seed gives the same sample.
          schema: {type: integer, format: int64, minimum: 0, default: 1}
      responses:
        "200":
          description: The hits.
          headers:
            Snapshot-Date: {$ref: "#/components/headers/snapshot"}
            Export-Precision:
              description: minimum if hits may be missing, as when a resource is restricted.
              schema: {$ref: "#/components/schemas/Precision"}
          content:
            application/json: {schema: {$ref: "#/components/schemas/Export"}}
            application/jsonl: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/refused"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, bearerFormat: JWT, description: Opens the restricted resources.}

  parameters:
    query: {name: query, in: query, required: true, schema: {type: string}, example: ship}
    queryType:
      name: queryType
      in: query
      description: CQL, FCS-QL, LexCQL, or words as they are typed into a search box.
      schema: {type: string, enum: [cql, fcs, lex, searchTerms], default: cql}
    context:
      name: x-fcs-context
      in: query
      description: The PIDs of the resources to search, with commas between them. The default is all.
      schema: {type: string}
    filter:
      name: x-gateway-filter
      in: query
      description: CQL on indexes, or a row's filter. If it is given several times, all must hold.
      explode: true
      schema: {type: array, items: {type: string}}
    format:
      name: format
      in: query
      description: All but json have the members of Answer in each row, with the diagnostics as warnings.
      schema: {type: string, enum: [json, jsonl, csv, xlsx], default: json}

  headers:
    snapshot:
      description: The date of the oldest snapshot that has answered, if one has.
      schema: {type: string}

  responses:
    refused:
      description: 400 if the request is wrong, 403 if nothing may be shown, and 503 if a backend has failed.
      content:
        application/json:
          schema:
            type: object
            required: [diagnostics]
            properties:
              diagnostics: {$ref: "#/components/schemas/Diagnostics"}

  schemas:
    Precision: {type: string, enum: [exact, minimum, estimate]}
    Figure: {type: integer, format: int64, nullable: true, description: null where it is not known.}
    Filter: {type: string, nullable: true, description: "As x-gateway-filter, it finds exactly this row's hits."}
    Diagnostics:
      type: array
      items:
        type: object
        required: [uri, message]
        properties:
          uri: {type: string}
          details: {type: string, nullable: true}
          message: {type: string}

    Answer:
      type: object
      required: [query, narrowedBy, resources, precision, diagnostics]
      properties:
        query: {type: string}
        narrowedBy: {type: string, description: The filter that was asked for.}
        resources: {type: string}
        precision: {$ref: "#/components/schemas/Precision"}
        diagnostics: {$ref: "#/components/schemas/Diagnostics"}

    Counts:
      type: object
      required: [hits, occurrences, words, perMillion]
      properties:
        hits: {$ref: "#/components/schemas/Figure"}
        occurrences: {$ref: "#/components/schemas/Figure"}
        words: {$ref: "#/components/schemas/Figure"}
        perMillion: {type: number, nullable: true, description: The occurrences in a million of these words.}

    Frequencies:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - $ref: "#/components/schemas/Counts"
        - type: object
          required: [rows]
          properties:
            rows:
              type: array
              items:
                allOf:
                  - $ref: "#/components/schemas/Counts"
                  - type: object
                    required: [value, filter]
                    properties:
                      value: {type: string}
                      title: {type: string, description: That of a resource.}
                      filter: {$ref: "#/components/schemas/Filter"}
            others:
              type: object
              description: The rows past the limit, together.
              properties:
                hits: {$ref: "#/components/schemas/Figure"}
                occurrences: {$ref: "#/components/schemas/Figure"}
                values: {type: integer}
            without:
              allOf:
                - $ref: "#/components/schemas/Counts"
                - type: object
                  description: The hits that are in no row.
                  properties:
                    filter: {$ref: "#/components/schemas/Filter"}

    Collocations:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - $ref: "#/components/schemas/Counts"
        - type: object
          required: [layer, window, rows]
          properties:
            layer: {type: string}
            window: {type: integer}
            rows:
              type: array
              items:
                type: object
                required: [value, together, alone, logDice, hits, filter]
                properties:
                  value: {type: string}
                  together: {type: integer, format: int64, description: Its tokens that are near a match.}
                  alone: {$ref: "#/components/schemas/Figure"}
                  logDice: {type: number, nullable: true, description: 14 + log2(2 × together / (occurrences + alone))}
                  hits: {type: integer, format: int64}
                  filter: {$ref: "#/components/schemas/Filter"}
            others:
              type: object
              properties:
                together: {type: integer, format: int64}
                values: {type: integer}

    Export:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [rows]
          properties:
            sample: {type: string, description: Its size and seed.}
            rows:
              type: array
              items: {$ref: "#/components/schemas/Hit"}

    Hit:
      type: object
      required: [left, hit, right, pid, link, metadata, asOf]
      properties:
        left: {type: string}
        hit: {type: string, description: The first mark.}
        right: {type: string}
        pid: {type: string}
        link: {type: string}
        match: {type: object, description: The mark's values by layer., additionalProperties: {type: string}}
        metadata: {type: object, description: The values by index., additionalProperties: {type: array, items: {type: string}}}
        entry:
          type: object
          required: [language, values]
          properties:
            language: {type: string}
            values:
              type: array
              items:
                type: object
                required: [field, text, language, sense]
                properties:
                  field: {type: string}
                  text: {type: string}
                  language: {type: string}
                  sense: {type: string, description: "As in 2.1, or empty for the whole entry."}
        note: {type: string, description: Why the hit has no text.}
        asOf: {type: string, format: date, description: "The day of the snapshot, or else of the export."}
