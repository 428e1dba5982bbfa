package org.fcsgateway.adapters.route;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.xml.TreeBuilder;

/** JSON as plain elements, so that a stylesheet reads it with ordinary paths. */
final class JsonTree {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][-\\w.]*");

  /** Saxon keeps each element name for ever, and some services use their records' ids as names. */
  private static final int MOST_NAMES = 50_000;

  private static final Set<String> NAMES = ConcurrentHashMap.newKeySet();

  private JsonTree() {}

  /** Gives the element {@code json}. */
  static XdmNode of(JsonNode json) {
    TreeBuilder tree = new TreeBuilder(256).start("json");
    add(json, tree);
    return tree.end().document().getOutermostElement();
  }

  private static boolean isElementName(String name) {
    if (NAMES.size() < MOST_NAMES && NAME.matcher(name).matches()) {
      NAMES.add(name);
    }
    return NAMES.contains(name);
  }

  private static void add(JsonNode value, TreeBuilder tree) {
    if (value.isObject()) {
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        if (!member.getValue().isNull()) {
          String name = member.getKey();
          add(
              member.getValue(),
              tree.start(isElementName(name) ? name : "member").attribute("name", name));
          tree.end();
        }
      }
    } else if (value.isArray()) {
      for (JsonNode item : value) {
        add(item, tree.start("item"));
        tree.end();
      }
    } else if (!value.isNull()) {
      tree.text(value.asText());
    }
  }
}
