package org.fcsgateway.adapters.documents.passages;

import java.io.IOException;

/** Takes what a reader finds. */
public interface PassageSink {
  PassageSink NONE = (metadata, content) -> {};

  /** What a file tells of itself, or of the collection. */
  enum Trait {
    TITLE,
    PID,
    /** A file that is read as a part of this one. */
    INCLUDE,
    /** A file of the corpus whose root this is. */
    MEMBER,
    /** One of a table's columns. */
    COLUMN,
    /** A table's column of text that only its length tells. */
    GUESSED_TEXT
  }

  /**
   * A stretch of text to all of which the same metadata applies. That must not be changed later.
   */
  void passage(Metadata metadata, Content content) throws IOException;

  /**
   * Some text is lost at a line, and the reading goes on. The cause goes on from the file's name.
   */
  default void fault(long line, String cause) {}

  /** Something that may be read wrongly, with the remedy. */
  default void doubt(String what) {}

  /** Something to be counted, in the plural. */
  default void remark(String what) {}

  default void trait(Trait trait, String value) {}
}
