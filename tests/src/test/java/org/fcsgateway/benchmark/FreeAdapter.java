package org.fcsgateway.benchmark;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Processor;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.settings.Key;

/** A backend that costs nothing: a thousand sentences around whatever word is asked for. */
public final class FreeAdapter implements Adapter, Backend {
  static final int HITS = 1000;

  @Override
  public String type() {
    return "free";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return Optional.of(this);
  }

  @Override
  public Map<String, Object> beans() {
    Processor translate =
        exchange ->
            exchange
                .getMessage()
                .setBody(Fetch.of(exchange).search().query().clauses().get(0).term().source());
    Processor call =
        exchange ->
            exchange
                .getMessage()
                .setBody(
                    "On the morning after the storm a "
                        + exchange.getMessage().getBody()
                        + " was seen near the old harbour wall.");
    Processor read =
        exchange -> {
          Fetch fetch = Fetch.of(exchange);
          exchange
              .getMessage()
              .setBody(
                  Batch.Listed.of(
                      fetch,
                      Collections.nCopies(
                          fetch.size(),
                          Candidate.of((String) exchange.getMessage().getBody(), Fields.NONE)),
                      HITS));
        };
    return Map.of("translate", translate, "call", call, "read", read);
  }

  @Override
  public void verify(Deadline deadline) {}

  @Override
  public void close() {}
}
