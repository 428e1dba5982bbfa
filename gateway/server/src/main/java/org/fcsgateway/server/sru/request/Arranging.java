package org.fcsgateway.server.sru.request;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.search.Arrangement;

/** Reads the parameters that have the gateway sort all hits, or draw a sample of them. */
public final class Arranging {
  public static final String SORT = "x-gateway-sort";
  public static final String SAMPLE = "x-gateway-sample";
  public static final String SEED = "x-gateway-seed";

  private static final Pattern WHOLE_NUMBER = Pattern.compile("[0-9]{1,18}");

  private Arranging() {}

  static Arrangement read(SruRequest request, boolean hasSortKeys) {
    Form form = request.form();
    request.checkChoice(SORT, Code.UNSUPPORTED_VALUE, "match", "left", "right", "headword");
    Optional<Arrangement.Order> order =
        form.first(SORT).map(word -> Arrangement.Order.valueOf(word.toUpperCase(Locale.ROOT)));
    if (order.isPresent() && hasSortKeys) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          SORT, "Sort either by an index or by " + SORT + ", not by both.");
    }
    int sample = request.number(SAMPLE, 1, 0);
    if (sample == 0 && form.first(SEED).isPresent()) {
      throw Code.UNSUPPORTED_VALUE.refusal(SEED, "A seed needs a sample. Give its size too.");
    }
    String seed = form.first(SEED).orElse("1").strip();
    if (!WHOLE_NUMBER.matcher(seed).matches()) {
      throw Code.UNSUPPORTED_VALUE.refusal(SEED, "A seed is a whole number of up to 18 digits.");
    }
    return new Arrangement(
        order, sample == 0 ? OptionalInt.empty() : OptionalInt.of(sample), Long.parseLong(seed));
  }
}
