package org.fcsgateway.adapters.corpus.spans;

/**
 * A place among the candidates. As a cursor it is a string, since only small ones are remembered.
 *
 * @param sentence the last one that was taken, in which the next spans may lie
 */
record Position(int part, long offset, Extent sentence) {
  Position(int part, long offset) {
    this(part, offset, Extent.NOWHERE);
  }

  static Position parse(String cursor) {
    String[] values = cursor.split(":", 5);
    return new Position(
        Integer.parseInt(values[0]),
        Long.parseLong(values[1]),
        new Extent(values[4], Long.parseLong(values[2]), Long.parseLong(values[3])));
  }

  String write() {
    return part
        + ":"
        + offset
        + ":"
        + sentence.start()
        + ":"
        + sentence.end()
        + ":"
        + sentence.document();
  }
}
