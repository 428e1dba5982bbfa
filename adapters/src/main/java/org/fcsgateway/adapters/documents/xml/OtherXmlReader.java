package org.fcsgateway.adapters.documents.xml;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;

/**
 * Reads XML of no known vocabulary. The root and the elements that are called like documents give
 * the fields: by their attributes, by a header, and by children such as {@code author}.
 */
public final class OtherXmlReader implements FormatReader {
  private static final Set<String> DOCUMENTS =
      Set.of(
          "doc document text article letter record item post message story review tweet session"
              .split(" "));
  private static final Set<String> HEADERS = Set.of("header", "meta", "metadata", "teiheader");

  /** Of these only a title is text as well. */
  private static final Set<String> FIELDS =
      Set.of(Metadata.ID, Metadata.TITLE, Metadata.AUTHOR, Metadata.DATE, Metadata.LANGUAGE);

  /**
   * The reader of markup sees nothing in such an element, and the paths of the settings still do.
   */
  private static final XmlTag HIDDEN = XmlTag.of("template");

  /** An element that describes all in it, at its depth. */
  private record Scope(XmlTag tag, int depth, Metadata metadata) {}

  @Override
  public void read(ReadingJob job) throws IOException {
    Walk walk = new Walk(job);
    try {
      XmlEvents.read(job, walk);
    } catch (Unreadable e) {
      walk.emit();
      throw e;
    }
  }

  private static final class Walk implements XmlEvents.Handler {
    private final ReadingJob job;
    private final MarkupCutter cutter;
    private final Deque<Scope> scopes =
        new ArrayDeque<>(List.of(new Scope(XmlTag.of(""), 0, new Metadata())));
    private final StringBuilder value = new StringBuilder();
    private final Map<String, List<String>> found = new LinkedHashMap<>();

    /** The open elements of a header or a field. */
    private final Deque<XmlTag> describing = new ArrayDeque<>();

    private int depth;

    Walk(ReadingJob job) {
      this.job = job;
      cutter = new MarkupCutter(job.options().markup()::mayBeBlock);
    }

    @Override
    public void start(XmlTag tag) throws IOException {
      boolean isOwn = depth > 0 && depth == scopes.element().depth() && !cutter.isInText();
      depth++;
      if (!describing.isEmpty()
          || (isOwn
              && (HEADERS.contains(tag.kind())
                  || FIELDS.contains(Metadata.standard(tag.kind()))))) {
        describing.push(tag);
        value.setLength(describing.size() > 2 ? value.length() : 0);
        if (isHidden()) {
          cutter.start(HIDDEN);
        }
        cutter.start(tag);
        return;
      }
      boolean isDocument =
          depth == 1
              || (DOCUMENTS.contains(tag.kind())
                  && (depth == 2 || !tag.attributes().isEmpty())
                  && !isBody(tag));
      if (!cutter.isInText() && (isDocument || !(tag.get("who") + tag.get("speaker")).isEmpty())) {
        emit();
        Metadata outer = scopes.element().metadata();
        scopes.push(
            new Scope(
                tag,
                depth,
                (isDocument ? outer.nextDocument() : outer.within()).setAll(tag.asFields())));
      }
      cutter.start(tag);
    }

    /** Whether the element at hand is a header or a field that is no text. */
    private boolean isHidden() {
      return describing.size() == 1
          && !Metadata.standard(describing.element().kind()).equals(Metadata.TITLE);
    }

    /** A bare {@code text} beside a title is the body of that title's document. */
    private boolean isBody(XmlTag tag) {
      return tag.kind().equals("text")
          && tag.get("id").isEmpty()
          && DOCUMENTS.contains(scopes.element().tag().kind());
    }

    @Override
    public void text(String text) throws IOException {
      cutter.text(text);
      if (!describing.isEmpty()) {
        value.append(text);
      }
    }

    @Override
    public void end(XmlTag tag) throws IOException {
      boolean isLong = cutter.end();
      if (!describing.isEmpty()) {
        if (isHidden()) {
          cutter.end();
        }
        endField(describing.pop());
      } else if (isLong || depth == scopes.element().depth()) {
        emit();
      }
      if (depth-- == scopes.element().depth()) {
        scopes.pop();
      }
    }

    /** A header's item may have its name and its value in attributes. */
    private void endField(XmlTag tag) {
      String name =
          Stream.of(tag.get("name"), tag.get("id"), tag.get("key"))
              .filter(own -> !own.isEmpty() && !FIELDS.contains(Metadata.standard(tag.kind())))
              .findFirst()
              .orElse(tag.name());
      String text =
          Stream.of(value.toString(), tag.get("value"), tag.get("content"), tag.get("when"))
              .filter(own -> !own.isBlank())
              .findFirst()
              .orElse("");
      found.computeIfAbsent(name, absent -> new ArrayList<>()).add(Characters.squeeze(text));
      if (describing.isEmpty() || HEADERS.contains(describing.element().kind())) {
        value.setLength(0);
      }
      if (describing.isEmpty()) {
        Scope scope = scopes.pop();
        Map<String, List<String>> attributes =
            HEADERS.contains(tag.kind()) && text.isEmpty() ? tag.asFields() : Map.of();
        scopes.push(
            new Scope(
                scope.tag(),
                scope.depth(),
                scope.metadata().within().setAll(attributes).setAll(found)));
      }
    }

    void emit() throws IOException {
      Optional<String> passage = cutter.cut();
      Scope scope = scopes.element();
      found.clear();
      if (passage.isPresent()) {
        job.sink()
            .passage(
                PathFields.added(scope.metadata(), job.options(), passage::get, scope.tag().name()),
                new Content.Markup(passage.get(), job.options().markup(), false));
      }
    }
  }
}
