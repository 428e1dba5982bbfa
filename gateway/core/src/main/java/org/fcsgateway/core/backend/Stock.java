package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.fcsgateway.core.settings.Place;

/**
 * One look at a backend that is nothing but a listing, and whose records lie in parts that change
 * apart from each other, as files do. It is only ever searched in its snapshot, and a renewal reads
 * only the parts that have changed.
 */
public interface Stock {
  /**
   * One part. As the cursor of a fetch of all records, it asks for its own ones, in one batch that
   * is read by {@link Iterable#forEach}.
   */
  interface Part {
    String name();

    /** Differs whenever the part would be read otherwise. Asked again after it was read. */
    String stamp();

    /** In bytes, roughly. */
    long size();

    /** What reading it has shown, for the {@link #account}. Asked after it was read. */
    String note();
  }

  /** Follows a look that takes long. */
  interface Progress {
    /** Takes what is counted, such as "files compared". */
    void reached(String what, long done, OptionalLong total);
  }

  /**
   * Some files whose text a search does not see in full.
   *
   * @param layer the field of the layer that they lack; empty if they could not be read
   * @param known those fields of their records that are known without reading them
   */
  record Gap(String layer, Map<String, List<String>> known, long files) {}

  /** A resource that the stock itself has, with the names of the layers that its text has. */
  record Holding(Resource resource, Set<String> layers) {}

  /**
   * A holding that not everybody may search.
   *
   * @param level as the configuration writes it
   * @param users empty if any may
   */
  record Restricted(Filter filter, String level, Optional<Set<String>> users, Place place) {}

  /**
   * What was read, and what was not.
   *
   * @param lines for the administrator
   * @param warnings those that ask for something to be done, each with the remedy
   */
  record Account(
      List<String> lines, List<String> warnings, List<Gap> gaps, List<Holding> holdings) {
    /** How many files have text that could not be read. */
    public long unread() {
      return gaps.stream().filter(gap -> gap.layer().isEmpty()).mapToLong(Gap::files).sum();
    }
  }

  /** In the order of their records. */
  List<Part> parts();

  /** Takes the note of each part, whenever that was read. */
  Account account(List<String> notes);
}
