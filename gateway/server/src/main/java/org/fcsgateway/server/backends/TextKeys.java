package org.fcsgateway.server.backends;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.query.Indexes;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.jspecify.annotations.Nullable;

/** Refuses the keys that change how text is read, on a backend where they cannot hold. */
public final class TextKeys {
  private TextKeys() {}

  public static void check(RunningBackend running) {
    Section section = running.settings().section();
    // The backend's index knows neither markup nor folding, so the gateway must get to see each
    // record.
    boolean readsAll =
        running.isExact() && running.can(Ability.ALL_RECORDS) && running.can(Ability.FOLDING);
    String reason =
        running.isExact()
            ? "cannot hold here: the service's index would lose hits, and it cannot be asked for all its records. Remove the line."
            : "cannot hold here: with \"match: backend\", the backend decides what is a hit. Remove the line.";
    if (section.has(BackendSettings.FORMAT) && !readsAll) {
      section.place(BackendSettings.FORMAT).reject(reason);
    }
    boolean foldsItself =
        !running.isExact()
            && running.can(Ability.FOLDING)
            && !running.settings().textRules().folding().evensTypography();
    if (section.has(BackendSettings.FOLD) && !readsAll && !foldsItself) {
      section.place(BackendSettings.FOLD).reject(reason);
    }
    for (Key<?> key :
        List.of(
            BackendSettings.SKIP,
            BackendSettings.INLINE,
            BackendSettings.BLOCK,
            BackendSettings.READING)) {
      Optional<Format> format = section.find(BackendSettings.FORMAT);
      if (section.has(key) && !section.has(BackendSettings.FORMAT) && !running.hasParts()) {
        section.place(key).reject("needs \"format\", such as \"format: xml\".");
      } else if (section.has(key)
          && !key.equals(BackendSettings.SKIP)
          && format.equals(Optional.of(Format.JSON))) {
        section.place(key).reject("is for HTML and XML. Remove the line.");
      }
    }
    if (section.has(BackendSettings.LAYERS)
        && !MarkupLayers.areOff(running)
        && running.layers().all().isEmpty()) {
      section
          .place(BackendSettings.LAYERS)
          .reject(
              "needs running text in \"format: xml\", whose tokens have the layers as attributes.");
    }
    if (section.has(BackendSettings.CONTEXT)) {
      checkViews(section);
    } else if (section.has(BackendSettings.MAX_MATCH)) {
      section
          .place(BackendSettings.MAX_MATCH)
          .reject("needs \"context\", without which a hit is shown whole.");
    }
    checkValues(running);
  }

  private static void checkValues(RunningBackend running) {
    Section section = running.settings().section();
    Indexes indexes = running.settings().indexes();
    for (Key<?> key : List.of(BackendSettings.TYPES, BackendSettings.MISSING)) {
      if (section.has(key) && !running.isExact()) {
        section
            .place(key)
            .reject(
                "cannot hold here: with \"match: backend\", the backend reads the values. Remove the line.");
      }
    }
    for (String name : section.find(BackendSettings.TYPES).orElse(Map.of()).keySet()) {
      if (!indexes.fields().containsValue(name) && indexes.find(name).isEmpty()) {
        section
            .place(BackendSettings.TYPES)
            .reject(
                "names \""
                    + name
                    + "\", which is no field in \"indexes\". "
                    + (indexes.fields().isEmpty()
                        ? "Add it there."
                        : Problems.hint(name, indexes.fields().values(), "Those are")));
      }
    }
  }

  /** Whether a field is the text itself, of which {@code context} allows no more than excerpts. */
  public static boolean hides(RunningBackend running, @Nullable String field) {
    Section section = running.settings().section();
    return section.has(BackendSettings.CONTEXT)
        && text(section).filter(name -> name.equalsIgnoreCase(field)).isPresent();
  }

  private static Optional<String> text(Section section) {
    return section
        .find(Key.<Object>optional("text", Shapes.TEXT.map(name -> name), ""))
        .map(String::valueOf);
  }

  private static void checkViews(Section section) {
    Optional<String> text = text(section);
    for (View view : section.find(BackendSettings.VIEWS).orElse(List.of())) {
      if (view.source() instanceof View.Native
          || (view.source() instanceof View.Field field
              && text.filter(field.name()::equalsIgnoreCase).isPresent())) {
        section
            .place(BackendSettings.CONTEXT)
            .reject(
                "cannot hold beside the view \""
                    + view.id()
                    + "\", which may show the whole text. Remove one of them.");
      }
    }
  }
}
