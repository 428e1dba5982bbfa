package org.fcsgateway.adapters.documents.tokens;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Decoding;

/**
 * What a registry of Manatee or of the Corpus Workbench says of a vertical file. Its paths and
 * commands are never looked at.
 *
 * @param columns the positional attributes that the file has, and not those that are computed
 * @param separators the attributes with several values, such as {@code doc.author}
 * @param settings those at the top, such as {@code NAME}
 */
public record CorpusRegistry(
    List<String> columns, Map<String, String> separators, Map<String, String> settings) {
  static final CorpusRegistry NONE = new CorpusRegistry(List.of(), Map.of(), Map.of());

  private static final Pattern WORD =
      Pattern.compile("\"([^\"\\n]*+)\"|#[^\\n]*+|[{}\\n]|[^\\s{}\"#]++");
  private static final Pattern DECLARATION = Pattern.compile("(?m)^\\s*ATTRIBUTE\\s+\"?word\\b");
  private static final Pattern PROPERTY =
      Pattern.compile("(?m)^##::\\s*(charset|language)\\s*=\\s*\"([^\"]+)\"");

  /** The names of the Corpus Workbench that Java has other ones for. */
  private static final Map<String, String> CHARSETS =
      Map.of("latin7", "ISO-8859-13", "latin10", "ISO-8859-16", "latin9", "ISO-8859-15");

  public static boolean isOne(String head) {
    return DECLARATION.matcher(head).find();
  }

  static CorpusRegistry read(ReadingJob job) throws IOException {
    String text = Decoding.file(job.file().whole());
    CorpusRegistry registry =
        new CorpusRegistry(new ArrayList<>(), new HashMap<>(), new HashMap<>());
    Deque<String> blocks = new ArrayDeque<>();
    List<String> line = new ArrayList<>();
    String declared = "";
    for (MatchResult word :
        WORD.matcher(text + "\n").results().filter(own -> !own.group().startsWith("#")).toList()) {
      if (!word.group().matches("[{}\\n]")) {
        line.add(requireNonNullElse(word.group(1), word.group()));
        continue;
      }
      if (line.size() > 1) {
        registry.take(line.get(0), line.get(1), String.join(".", blocks));
        declared = line.get(1);
      }
      line.clear();
      if (word.group().equals("{")) {
        blocks.add(declared);
      } else if (word.group().equals("}")) {
        blocks.pollLast();
      }
    }
    PROPERTY
        .matcher(text)
        .results()
        .forEach(
            own ->
                registry.settings.put(
                    own.group(1).equals("charset") ? "ENCODING" : "LANGUAGE", own.group(2)));
    return registry;
  }

  private void take(String keyword, String value, String block) {
    if (block.isEmpty() && keyword.equals("ATTRIBUTE")) {
      columns.add(value);
    } else if (block.isEmpty()) {
      settings.put(keyword, value);
    } else if (keyword.equals("DYNAMIC")) {
      columns.remove(block);
    } else if (keyword.equals("MULTIVALUE") && value.matches("(?i)1|y|yes|true")) {
      separators.putIfAbsent(block, ",");
    } else if (keyword.equals("MULTISEP") && !value.isEmpty()) {
      separators.put(block, value);
    }
  }

  String setting(String name) {
    return settings.getOrDefault(name, "");
  }

  Optional<Charset> charset() {
    return Decoding.charset(CHARSETS.getOrDefault(setting("ENCODING"), setting("ENCODING")));
  }

  /** The values in one: by the registry, or in the Workbench's form {@code |a|b|}. */
  List<String> values(String attribute, String value) {
    if (value.length() > 2 && value.startsWith("|") && value.endsWith("|")) {
      return List.of(value.substring(1, value.length() - 1).split("\\|", -1));
    }
    String separator = separators.get(attribute);
    return separator == null || value.equals(separator) || !value.contains(separator)
        ? List.of(value)
        : List.of(value.split(Pattern.quote(separator), -1));
  }
}
