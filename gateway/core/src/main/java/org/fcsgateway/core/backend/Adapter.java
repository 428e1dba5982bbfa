package org.fcsgateway.core.backend;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;

/**
 * A kind of backend, found by {@link java.util.ServiceLoader}. It may come with {@code
 * routes/TYPE.yaml} and {@code xslt/TYPE.xsl}, and else has the default ones.
 */
public interface Adapter {
  /** The value of {@code type} in the configuration. */
  String type();

  /** Its settings beyond those in {@link BackendSettings}. */
  List<Key<?>> keys();

  /** What {@code match} is unless the configuration says otherwise. */
  BackendSettings.Match defaultMatch();

  /**
   * Whether its backends list their own resources, which are used if the configuration has none for
   * them.
   */
  default boolean listsResources() {
    return false;
  }

  /** A backend's settings as they are written, with those that follow from them. */
  default Node.Mapping complete(Node.Mapping written) {
    return keys().contains(LexMapping.KEY) ? LexMapping.withLemmaAsText(written) : written;
  }

  /** The same for settings that name a file, or that may be wrong. Empty if they are. */
  default Optional<Node.Mapping> complete(Node.Mapping written, Place place) {
    return Optional.of(complete(written));
  }

  /** The same for a kind that needs to know where snapshots are kept unless the settings say. */
  default Optional<Node.Mapping> complete(Node.Mapping written, Place place, Path snapshots) {
    return complete(written, place);
  }

  /** Whether it serves files as they are, so that a folder can stand in for a configuration. */
  default boolean readsFiles() {
    return false;
  }

  /**
   * Whether a field's values are paths, so that a record with {@code a/b} always has {@code a} too.
   */
  default boolean holdsPaths(String field) {
    return false;
  }

  /**
   * Sets up a backend, without reaching it yet.
   *
   * @return nothing if the settings contradict each other, which is then noted in their section
   */
  Optional<Backend> open(BackendSettings settings);

  /**
   * Proposes settings for an address, if that is of this kind. Throws if it cannot be reached or
   * used.
   */
  default Optional<Draft> recognise(Lead lead) {
    return Optional.empty();
  }

  /**
   * The same for a kind that fits many services. It is asked once none has recognised the address.
   */
  default Optional<Draft> guess(Lead lead) {
    return Optional.empty();
  }
}
