package org.fcsgateway.adapters.documents.xml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fcsgateway.core.xml.XmlWriter;

/**
 * An element's start. Names have no prefix, but for {@code xml:}.
 *
 * @param kind its name in lower case, since TEI P4 was often written in capitals
 * @param attributes each name, and then its value
 */
public record XmlTag(String name, String kind, List<String> attributes) {
  /** Empty if it lacks it. {@code id} also finds {@code xml:id}. */
  public String get(String attribute) {
    for (int i = 0; i < attributes.size(); i += 2) {
      String own = attributes.get(i);
      int start = own.startsWith("xml:") ? 4 : 0;
      if (own.length() - start == attribute.length()
          && own.regionMatches(true, start, attribute, 0, attribute.length())) {
        return attributes.get(i + 1);
      }
    }
    return "";
  }

  Map<String, List<String>> asFields() {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (int i = 0; i < attributes.size(); i += 2) {
      fields.put(attributes.get(i).replace("xml:", ""), List.of(attributes.get(i + 1)));
    }
    return fields;
  }

  static XmlTag of(String name, String... attributes) {
    return new XmlTag(name, name.toLowerCase(Locale.ROOT), List.of(attributes));
  }

  void write(XmlWriter out) {
    out.start(name);
    for (int i = 0; i < attributes.size(); i += 2) {
      out.attribute(attributes.get(i), attributes.get(i + 1));
    }
  }
}
