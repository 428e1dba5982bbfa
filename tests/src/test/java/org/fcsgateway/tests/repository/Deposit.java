package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** One model-written item of the stand-in. Tests change it while that runs. */
public final class Deposit {
  static final String OPEN = "http://creativecommons.org/licenses/by/4.0/";

  final String handle;
  final Map<String, List<String>> metadata = new ConcurrentSkipListMap<>();
  final Map<String, byte[]> files = new ConcurrentSkipListMap<>();

  /** For the files that are listed elsewhere than in the repository itself. */
  final Map<String, String> addresses = new ConcurrentHashMap<>();

  volatile String collection = "col_123_1";
  volatile Instant changed = Instant.parse("2026-01-05T10:00:00Z");
  volatile boolean isWithdrawn;

  Deposit(String handle) {
    this.handle = handle;
    metadata.putAll(
        Map.of(
            "title", List.of("Item " + handle),
            "description", List.of("About " + handle),
            "description.provenance", List.of("Submitted by someone"),
            "identifier.uri", List.of("http://hdl.handle.net/" + handle),
            "language.iso", List.of("eng"),
            "rights.uri", List.of(OPEN),
            "type", List.of("corpus")));
  }

  /** A field of Dublin Core, with its qualifier. Without values it is removed. */
  Deposit with(String field, String... values) {
    metadata.put(field, List.of(values));
    return touched();
  }

  public Deposit file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  Deposit file(String name, byte[] content) {
    files.put(name, content);
    return touched();
  }

  Deposit touched() {
    changed = changed.plusSeconds(60);
    return this;
  }

  List<String> values(String field) {
    return metadata.getOrDefault(field, List.of());
  }

  String checksum(String name) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(files.get(name)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  String type(String name) {
    return name.endsWith(".wav")
        ? "audio/x-wav"
        : name.endsWith(".txt") ? "text/plain" : "application/octet-stream";
  }
}
