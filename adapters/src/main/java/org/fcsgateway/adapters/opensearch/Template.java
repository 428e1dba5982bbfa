package org.fcsgateway.adapters.opensearch;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Urls;

/** An OpenSearch URL template. Its host is fixed, so no value can lead a call elsewhere. */
record Template(String text) {
  private static final Pattern PARAMETER = Pattern.compile("\\{([^{}?]+)(\\??)}");

  /** A whole pair of the query string whose value is one optional parameter. */
  private static final Pattern OPTIONAL_PAIR =
      Pattern.compile("(?<=[?&])[^?&={}]+=\\{([^{}?]+)\\?}(&|$)");

  private static final Pattern ROOT = Pattern.compile("(?i)https?://[^/?#{}]+(?=[/?]|$)");

  /** The scheme, host and port of an address. */
  static URI root(String address) {
    Matcher root = ROOT.matcher(address);
    try {
      if (root.lookingAt()) {
        return new URI(root.group() + "/");
      }
    } catch (URISyntaxException e) {
      throw new Unusable("has no valid host: " + e.getReason() + ".");
    }
    throw new Unusable(
        "must give an address that starts with http:// or https:// and a host without parameters.");
  }

  URI root() {
    return root(text);
  }

  List<String> names() {
    return PARAMETER.matcher(text).results().map(found -> found.group(1)).toList();
  }

  List<String> required() {
    return PARAMETER
        .matcher(text)
        .results()
        .filter(found -> found.group(2).isEmpty())
        .map(found -> found.group(1))
        .toList();
  }

  /**
   * Puts in encoded values. A pair without one is left out, since services stumble over empty ones.
   */
  String fill(Map<String, String> values) {
    String used =
        OPTIONAL_PAIR
            .matcher(text)
            .replaceAll(pair -> values.containsKey(pair.group(1)) ? "$0" : "");
    return Urls.mend(
            PARAMETER
                .matcher(used)
                .replaceAll(
                    found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), ""))))
        .replaceFirst("[?&]*(#.*)?$", "");
  }
}
