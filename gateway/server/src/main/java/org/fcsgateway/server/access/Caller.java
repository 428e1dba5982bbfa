package org.fcsgateway.server.access;

import java.util.Optional;

/** Whom a request comes from. */
public sealed interface Caller {
  Caller ANONYMOUS = new Anonymous("The request has no token");
  Caller ADMINISTRATOR = new Administrator();

  /**
   * Someone without a valid token. The reason is for the client, and quotes nothing of the token.
   */
  record Anonymous(String reason) implements Caller {}

  /** Someone who has logged in at a trusted client, which may have left the name out. */
  record User(Optional<String> name) implements Caller {
    /** The name is personal data, and must not reach a log by accident. */
    @Override
    public String toString() {
      return "a user";
    }
  }

  /** The command line, whose user can read the configuration anyway. */
  record Administrator() implements Caller {}
}
