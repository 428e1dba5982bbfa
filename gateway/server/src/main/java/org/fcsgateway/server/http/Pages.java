package org.fcsgateway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.server.config.JsonSchema;

/** The files of the search page, and the configuration's schema. */
final class Pages {
  private static final Pattern FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg|yaml))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "svg",
          "image/svg+xml",
          "yaml",
          "application/yaml");

  private Pages() {}

  static Optional<Answer> find(String path) throws IOException {
    if (path.equals("/schema.json")) {
      return Optional.of(Answer.of(200, "application/schema+json", JsonSchema.write()));
    }
    Matcher name = FILE.matcher(path.isEmpty() ? "/index.html" : path);
    try (InputStream file =
        name.matches() ? Pages.class.getResourceAsStream("/web/" + name.group(1)) : null) {
      return file == null
          ? Optional.empty()
          : Optional.of(
              Answer.of(
                      200,
                      TYPES.get(name.group(2)) + ";charset=utf-8",
                      new String(file.readAllBytes(), UTF_8))
                  .with("Cache-Control", "no-cache")
                  .with(
                      "Content-Security-Policy",
                      // A hit's recording may lie on any host, and is only fetched when it is
                      // played.
                      "default-src 'self'; media-src http: https:; base-uri 'none'; form-action 'self'"));
    }
  }
}
