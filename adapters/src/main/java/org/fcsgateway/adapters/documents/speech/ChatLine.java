package org.fcsgateway.adapters.documents.speech;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;

/** The words of an utterance in CHAT, without its codes. */
final class ChatLine {
  /** A code in brackets, a group's border, a terminator or pause, a comma, or else a word. */
  private static final Pattern ITEM =
      Pattern.compile("\\[[^\\[\\]]*+]|\\+[\\S&&[^\\[]]*+|\\([.:0-9]++\\)|[<>,]|[^\\s<>,\\[]++");

  private static final Pattern RETRACING = Pattern.compile("\\[(/[-/?]{0,2}|e)]");

  /** Lengthening, blocking, stress, pitch, overlap and voice. */
  private static final Pattern PROSODY =
      Pattern.compile("↫[^↫]*+↫|[:^ˈˌ\\u2190-\\u21FF\\u2200-\\u22FF⌈⌉⌊⌋°▁▔◉☺♋⁇§Ϋ⁎‹›〔〕]");

  private static final Pattern PAUSE = Pattern.compile("\\([.:0-9]+\\)");

  /** Events, another's word in between, and words that were left out. */
  private static final Pattern UNSPOKEN = Pattern.compile("&([=*{}].*)?|0(\\D.*)?|[‡„]");

  /** Before a filler or fragment, and after a special form. */
  private static final Pattern MARKER = Pattern.compile("^&[-+~]?|(?<=.)[@$].*");

  private static final Pattern OMITTED = Pattern.compile("\\([^()]*+\\)");
  private static final Set<String> UNINTELLIGIBLE = Set.of("xxx", "yyy", "www");
  private static final Pattern FINAL_SIGN = Pattern.compile("(?<=.)[.?!]$");

  /**
   * One item of the main line.
   *
   * @param isAnalysed whether the morphological tier has an item for it
   */
  record Spoken(String form, boolean isAnalysed) {
    boolean isSign() {
      return form.codePoints().noneMatch(Characters::isWord);
    }
  }

  private final boolean isEdited;
  private final List<Spoken> items = new ArrayList<>();
  private final Deque<Integer> groups = new ArrayDeque<>();

  /** Where the word or group starts that a code would refer to. */
  private int last;

  private ChatLine(boolean isEdited) {
    this.isEdited = isEdited;
  }

  /** Takes whether the transcriber's replacements and completions count, or what was said. */
  static List<Spoken> read(String line, boolean isEdited) {
    ChatLine reader = new ChatLine(isEdited);
    ITEM.matcher(Characters.squeeze(line)).results().map(MatchResult::group).forEach(reader::take);
    return reader.items;
  }

  private void take(String item) {
    if (item.equals("<")) {
      groups.push(items.size());
    } else if (item.equals(">")) {
      last = groups.isEmpty() ? last : Math.min(groups.pop(), items.size());
    } else if (RETRACING.matcher(item).matches()) {
      items.subList(last, items.size()).replaceAll(own -> new Spoken(own.form(), false));
    } else if (item.startsWith("[: ") && isEdited) {
      items.subList(last, items.size()).clear();
      Stream.of(item.substring(3, item.length() - 1).strip().split("\\s+")).forEach(this::word);
    } else if (item.startsWith("+")) {
      if (".?!".indexOf(item.charAt(item.length() - 1)) >= 0) {
        items.add(
            new Spoken(
                item.contains("..") && item.endsWith(".") ? "…" : item.substring(item.length() - 1),
                false));
      }
    } else if (!item.startsWith("[") && !PAUSE.matcher(item).matches()) {
      last = items.size();
      Matcher sign = FINAL_SIGN.matcher(item);
      word(sign.replaceFirst(""));
      sign.reset().results().forEach(own -> word(own.group()));
    }
  }

  private void word(String given) {
    if (UNSPOKEN.matcher(given).matches()) {
      return;
    }
    String form = MARKER.matcher(given).replaceAll("");
    form = isEdited ? form.replace("(", "").replace(")", "") : OMITTED.matcher(form).replaceAll("");
    form = PROSODY.matcher(form).replaceAll("").replace('_', ' ').replace('+', ' ').strip();
    if (!form.isEmpty()) {
      boolean isWord = form.codePoints().anyMatch(Characters::isWord);
      items.add(
          new Spoken(form, isWord && !given.startsWith("&") && !UNINTELLIGIBLE.contains(form)));
    }
  }
}
