package org.fcsgateway.core.settings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Decoding;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * Reads a YAML file into nodes that know their lines, with {@code ${NAME}} from the environment.
 */
public final class YamlFile {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(\\$?)\\{([A-Za-z_][A-Za-z0-9_]*)(?::-([^}]*))?}");
  private static final int DEEPEST = 100;

  private final YAMLParser parser;
  private final Map<String, String> environment;
  private final Problems problems;
  private final Map<String, Node> anchors = new HashMap<>();

  private YamlFile(YAMLParser parser, Map<String, String> environment, Problems problems) {
    this.parser = parser;
    this.environment = environment;
    this.problems = problems;
  }

  /** Empty if the file cannot be read at all; the problems then say why. */
  public static Optional<Node> read(Path file, Map<String, String> environment, Problems problems) {
    try {
      return parse(Decoding.file(Files.readAllBytes(file)), environment, problems);
    } catch (NoSuchFileException e) {
      problems.add(0, "there is no such file. Check the path.");
    } catch (IOException e) {
      problems.add(
          0,
          "the file cannot be read ("
              + e
              + "). Check that it is a file and that this user may read it.");
    }
    return Optional.empty();
  }

  /** The same for a file's content. */
  public static Optional<Node> parse(
      String content, Map<String, String> environment, Problems problems) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    YAMLFactory yaml = YAMLFactory.builder().loaderOptions(options).build();
    try (YAMLParser parser = yaml.createParser(withoutControls(content, problems))) {
      return new YamlFile(parser, environment, problems).document();
    } catch (JsonProcessingException e) {
      syntaxError(e, problems);
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String withoutControls(String file, Problems problems) {
    // DOS editors end a file with Ctrl-Z.
    String text = file.replaceFirst("[\\x00\\x1A]+$", "");
    // Text copied from a web page has no-break spaces where YAML needs plain ones.
    text =
        Pattern.compile("(?m)^[- \\u00A0]*+(?:[-\\w.]+:[ \\u00A0]+)?")
            .matcher(text)
            .replaceAll(start -> start.group().replace('\u00A0', ' '));
    Matcher control = Pattern.compile("[\\p{Cc}&&[^\\t\\r\\n]]").matcher(text);
    if (control.find()) {
      problems.add(
          (int) text.substring(0, control.end()).lines().count(),
          "this line holds the control character U+%04X. Remove it, and save the file as UTF-8."
              .formatted((int) text.charAt(control.start())));
    }
    return control.replaceAll("");
  }

  // The parser's own message quotes the line, which may hold a password.
  private static void syntaxError(JsonProcessingException error, Problems problems) {
    if (error.getCause() instanceof MarkedYAMLException cause && cause.getProblemMark() != null) {
      String problem = requireNonNullElse(cause.getProblem(), "");
      boolean unfinished =
          cause.getContextMark() != null
              && (problem.contains("end of stream") || problem.contains("could not find"));
      String remedy =
          problem.contains("'\\t")
              ? "Indent with spaces."
              : "Check the indentation, and put a value in quotes if it holds \": \" or starts with one of { [ * & % @.";
      problems.add(
          (unfinished ? cause.getContextMark() : cause.getProblemMark()).getLine() + 1,
          "this is not valid YAML: "
              + problem.replaceFirst("\\. \\(Do not use.*", "")
              + ". "
              + remedy);
    } else {
      problems.add(
          error.getLocation() == null ? 0 : error.getLocation().getLineNr(),
          "this is not valid YAML. Check the indentation and the quotes.");
    }
  }

  private Optional<Node> document() throws IOException {
    if (parser.nextToken() == null) {
      problems.add(
          0, "the file is empty. It needs \"backends\" and \"resources\", or \"registry\".");
      return Optional.empty();
    }
    Node root = node(0);
    if (parser.nextToken() != null && !parser.getText().isEmpty()) {
      problems.add(line(), "a second YAML document starts here. Remove the \"---\" above.");
    }
    return Optional.of(root);
  }

  private Node node(int depth) throws IOException {
    int line = line();
    if (parser.isCurrentAlias()) {
      return alias(line);
    }
    if (depth > DEEPEST) {
      problems.add(line, "the file is nested more than " + DEEPEST + " levels deep. Flatten it.");
      parser.skipChildren();
      return new Node.Scalar(line, "");
    }
    String anchor = parser.getObjectId();
    Node node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(line, depth);
          case START_ARRAY -> sequence(line, depth);
          case VALUE_NULL -> new Node.Scalar(line, "", true);
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT, VALUE_TRUE, VALUE_FALSE ->
              new Node.Scalar(line, parser.getText(), true);
          default -> new Node.Scalar(line, withVariables(parser.getText(), line));
        };
    if (anchor != null) {
      anchors.put(anchor, node);
    }
    return node;
  }

  private Node alias(int line) throws IOException {
    Node target = anchors.get(parser.getText());
    if (target == null) {
      problems.add(
          line,
          "a value that starts with * must name an earlier anchor on a list or a mapping. Put the value in quotes.");
    }
    return requireNonNullElse(target, new Node.Scalar(line, "*"));
  }

  private Node sequence(int line, int depth) throws IOException {
    List<Node> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(node(depth + 1));
    }
    return new Node.Sequence(line, items);
  }

  private Node mapping(int line, int depth) throws IOException {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    List<Node.Entry> merged = new ArrayList<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      int nameLine = line();
      parser.nextToken();
      Node value = node(depth + 1);
      if (name.equals("<<") && value instanceof Node.Mapping base) {
        merged.addAll(base.entries());
        continue;
      }
      Node.Entry earlier = entries.putIfAbsent(name, new Node.Entry(nameLine, name, value));
      if (earlier != null) {
        problems.add(
            nameLine,
            "\"" + name + "\" is already set on line " + earlier.line() + ". Remove one of them.");
      }
    }
    merged.forEach(entry -> entries.putIfAbsent(entry.name(), entry));
    return new Node.Mapping(line, List.copyOf(entries.values()));
  }

  private String withVariables(String text, int line) {
    return VARIABLE
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(valueOf(found, line)));
  }

  private String valueOf(MatchResult variable, int line) {
    if (!variable.group(1).isEmpty()) {
      return variable.group().substring(1);
    }
    String value = environment.getOrDefault(variable.group(2), variable.group(3));
    if (environment.containsKey(variable.group(2))) {
      problems.noteVariable(requireNonNull(value));
    }
    if (value == null) {
      problems.addCause(
          line,
          "the environment variable "
              + variable.group(2)
              + " is not set. Set it before you start the gateway.");
    }
    return requireNonNullElse(value, variable.group());
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
