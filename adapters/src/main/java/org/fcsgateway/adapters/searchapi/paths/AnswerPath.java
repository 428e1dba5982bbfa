package org.fcsgateway.adapters.searchapi.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A compiled path.
 *
 * @param list selects what holds the things that the path selects; nothing if that cannot be told
 * @param isSingle whether it names one place, so that a list there stands for its entries
 */
public record AnswerPath(
    String source,
    Function<Item, List<Item>> selector,
    Function<Item, List<Item>> list,
    boolean isSingle) {
  public List<Item> select(Item from) {
    return selector.apply(from);
  }

  /** What it selects, as records. A record may be a list itself. */
  public List<Item> records(Item from) {
    return isSingle ? values(from) : select(from);
  }

  /** What it selects, with the entries in place of each list. */
  public List<Item> values(Item from) {
    List<Item> values = new ArrayList<>(1);
    for (Item item : select(from)) {
      values.addAll(item.entries());
    }
    return values;
  }

  /** Whether the list that it is meant for is there, and holds nothing. */
  public boolean findsEmptyList(Item from) {
    List<Item> lists = list.apply(from);
    return !lists.isEmpty()
        && lists.stream().allMatch(own -> own.isChildless() && own.text().orElse("").isBlank());
  }

  @Override
  public String toString() {
    return source;
  }
}
