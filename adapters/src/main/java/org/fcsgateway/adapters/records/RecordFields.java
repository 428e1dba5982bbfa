package org.fcsgateway.adapters.records;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Urls;
import org.jsoup.internal.StringUtil;
import org.jspecify.annotations.Nullable;

/** The fields that a stylesheet found in a native record. */
record RecordFields(
    Map<String, List<XdmNode>> fields,
    @Nullable XdmNode source,
    URI base,
    @Nullable Diagnostic failure)
    implements Fields {
  private static final Pattern WEB = Pattern.compile("(?i)(https?|ftp)://.");

  @Override
  public Collection<String> names() {
    return fields.keySet();
  }

  @Override
  public List<String> values(String name) {
    List<String> values = new ArrayList<>(1);
    for (XdmNode field : fields.getOrDefault(name, List.of())) {
      String value = field.getStringValue().strip();
      if (!value.isEmpty()) {
        values.add(value);
      }
    }
    return values;
  }

  @Override
  public Optional<XdmNode> element(String name) {
    return fields.getOrDefault(name, List.of()).stream()
        .flatMap(field -> field.select(Steps.child("*")))
        .findFirst()
        .or(() -> Fields.super.element(name));
  }

  @Override
  public Optional<XdmNode> record() {
    return Optional.ofNullable(source);
  }

  @Override
  public Optional<String> pid() {
    return values("pid").stream().findFirst().map(Urls::mend);
  }

  @Override
  public Optional<String> link() {
    return link(values("link"), base);
  }

  /** Only what a browser can safely open counts as a link. */
  static Optional<String> link(List<String> addresses, URI base) {
    for (String address : addresses) {
      String mended = Urls.mend(address);
      String link =
          WEB.matcher(mended).lookingAt() ? mended : StringUtil.resolve(base.toString(), mended);
      if (WEB.matcher(link).lookingAt()) {
        return Optional.of(link);
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<XdmNode> advanced() {
    return element("fcs:adv");
  }

  @Override
  public Optional<Diagnostic> surrogate() {
    return Optional.ofNullable(failure);
  }
}
