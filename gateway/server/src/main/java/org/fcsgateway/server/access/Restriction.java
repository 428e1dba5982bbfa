package org.fcsgateway.server.access;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who may search a resource.
 *
 * @param users empty if any may
 */
public record Restriction(Level level, Optional<Set<String>> users) {
  public static final Restriction NONE = new Restriction(Level.OPEN, Optional.empty());

  /** That of a record whose own restriction cannot be read. */
  public static final Restriction NOBODY =
      new Restriction(Level.PERSONAL_IDENTIFIER, Optional.of(Set.of()));

  /** Each asks for more than the one before. */
  public enum Level {
    OPEN("open"),
    AUTH_ONLY("authOnly"),
    PERSONAL_IDENTIFIER("personalIdentifier");

    /** As the configuration and the Endpoint Description have it. */
    public final String word;

    Level(String word) {
      this.word = word;
    }

    public static Optional<Level> of(String word) {
      return Stream.of(values()).filter(level -> level.word.equalsIgnoreCase(word)).findFirst();
    }
  }

  public boolean isNone() {
    return level == Level.OPEN;
  }

  /** What both ask for. */
  public Restriction and(Restriction other) {
    return new Restriction(
        Collections.max(List.of(level, other.level)),
        users
            .map(own -> own.stream().filter(other::lists).collect(Collectors.toSet()))
            .or(other::users));
  }

  /** Whether each who passes this passes the other too. */
  public boolean implies(Restriction other) {
    return and(other).equals(this);
  }

  private boolean lists(String user) {
    return users.map(all -> all.contains(user)).orElse(true);
  }

  boolean admits(Caller caller) {
    if (isNone() || caller instanceof Caller.Administrator) {
      return true;
    }
    return caller instanceof Caller.User user
        && (level == Level.AUTH_ONLY || user.name().filter(this::lists).isPresent());
  }
}
