package org.fcsgateway.adapters.documents.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/** Parses a file as a stream, with the files that it includes in their places. */
public final class XmlEvents {
  /** Takes the events. */
  public interface Handler {
    void start(XmlTag tag) throws IOException;

    void text(String text) throws IOException;

    void end(XmlTag tag) throws IOException;
  }

  /** How many files one may include, its includes' too. */
  private static final int MOST_INCLUDES = 200_000;

  private final Handler handler;
  private final Deque<XmlTag> open = new ArrayDeque<>();
  private final Deque<String> files = new ArrayDeque<>();
  private final Map<String, Integer> included = new HashMap<>();
  private final Map<String, XmlTag> names = new HashMap<>();
  private int includes;

  private XmlEvents(Handler handler) {
    this.handler = handler;
  }

  /** Throws an {@link Unreadable} with the line where the file stops being XML. */
  public static void read(ReadingJob job, Handler handler) throws IOException {
    new XmlEvents(handler).parse(job);
  }

  private void parse(ReadingJob job) throws IOException {
    files.push(job.file().name());
    long[] skippedLines = {0};
    @Nullable XMLStreamReader[] parser = {null};
    LongSupplier line =
        () -> skippedLines[0] + (parser[0] == null ? 1 : parser[0].getLocation().getLineNumber());
    EntityTable entities = new EntityTable(cause -> job.sink().fault(line.getAsLong(), cause));
    try {
      // White space before the declaration is a common slip, and harmless.
      PushbackReader text = new PushbackReader(job.text());
      int first = text.read();
      for (; Character.isWhitespace(first); first = text.read()) {
        skippedLines[0] += first == '\n' ? 1 : 0;
      }
      text.unread(first < 0 ? ' ' : first);
      XMLStreamReader xml = parsers(entities).createXMLStreamReader(text);
      parser[0] = xml;
      events(xml, entities, job, line);
    } catch (XMLStreamException | WstxLazyException e) {
      Unreadable known = Unreadable.of(e);
      String cause =
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceAll("^\\[[\\w.]+] |\\.$", "");
      long at =
          e instanceof XMLStreamException own && own.getLocation() != null
              ? skippedLines[0] + own.getLocation().getLineNumber()
              : line.getAsLong();
      throw e.getCause() instanceof IOException
          ? known
          : new Unreadable(at, "is not well-formed XML: " + cause);
    } catch (Unreadable e) {
      throw e.line() > 0 ? e : new Unreadable(line.getAsLong(), String.valueOf(e.getMessage()));
    } finally {
      files.pop();
    }
  }

  private static XMLInputFactory parsers(EntityTable entities) {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(
        WstxInputProperties.P_INPUT_PARSING_MODE, WstxInputProperties.PARSING_MODE_DOCUMENTS);
    factory.setProperty(WstxInputProperties.P_UNDECLARED_ENTITY_RESOLVER, entities);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, Long.MAX_VALUE);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_DEPTH, EntityTable.DEEPEST);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, FileLimits.DEPTH);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, FileLimits.UNIT);
    factory.setProperty(WstxInputProperties.P_INPUT_BUFFER_LENGTH, 1 << 14);
    return factory;
  }

  private void events(XMLStreamReader xml, EntityTable entities, ReadingJob job, LongSupplier line)
      throws XMLStreamException, IOException {
    // Inside an include that has worked stands only what to do if it had not.
    int ignored = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        entities.declare(xml.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        XmlTag tag = tag(xml);
        boolean isInclude = tag.kind().equals("include") && !tag.get("href").isEmpty();
        if (ignored == 0 && isInclude) {
          include(tag, job, line.getAsLong());
        } else if (ignored == 0) {
          open.push(tag);
          handler.start(tag);
        }
        ignored += ignored > 0 || isInclude ? 1 : 0;
      } else if (event == XMLStreamConstants.END_ELEMENT && ignored > 0) {
        ignored--;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        handler.end(open.pop());
      } else if (ignored == 0
          && !open.isEmpty()
          && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
        handler.text(xml.getText());
      }
    }
  }

  private XmlTag tag(XMLStreamReader xml) {
    XmlTag bare = bare(xml.getLocalName());
    int count = xml.getAttributeCount();
    if (count == 0) {
      return bare;
    }
    List<String> attributes = new ArrayList<>(2 * count);
    for (int i = 0; i < count; i++) {
      String name = xml.getAttributeLocalName(i);
      boolean isPrefixed = name.indexOf(':') >= 0 && !name.startsWith("xml:");
      // Two attributes may differ in their prefixes alone.
      if (!name.startsWith("xmlns") && !(isPrefixed && hasTwin(xml, i))) {
        attributes.add(isPrefixed ? bare(name).name() : name);
        attributes.add(xml.getAttributeValue(i));
      }
    }
    return new XmlTag(bare.name(), bare.kind(), attributes);
  }

  private boolean hasTwin(XMLStreamReader xml, int attribute) {
    String own = bare(xml.getAttributeLocalName(attribute)).name();
    return IntStream.range(0, xml.getAttributeCount())
        .filter(other -> other < attribute || xml.getAttributeLocalName(other).indexOf(':') < 0)
        .anyMatch(other -> bare(xml.getAttributeLocalName(other)).name().equals(own));
  }

  private XmlTag bare(String name) {
    if (names.size() > 10_000) {
      names.clear();
    }
    return names.computeIfAbsent(
        name, absent -> XmlTag.of(name.substring(name.lastIndexOf(':') + 1)));
  }

  private void include(XmlTag tag, ReadingJob job, long line) throws IOException {
    String href = tag.get("href");
    String name = FileNames.resolve(FileNames.folder(job.file().name()), decoded(href)).orElse("");
    boolean isOfCorpus = !open.isEmpty() && open.element().kind().startsWith("teicorpus");
    if (job.tree().isExcluded(name) || (isOfCorpus && job.tree().isChosen(name))) {
      job.sink().trait(PassageSink.Trait.MEMBER, name);
      return;
    }
    if (files.contains(name)
        || files.size() > FileLimits.NESTING
        || ++includes > MOST_INCLUDES
        || included.merge(name, 1, Integer::sum) > 100) {
      throw new Unreadable(line, "includes " + href + " in a circle, too deep or too often");
    }
    job.sink().trait(PassageSink.Trait.INCLUDE, name);
    if (name.isEmpty() || !tag.get("xpointer").isEmpty()) {
      job.sink()
          .fault(
              line,
              "includes "
                  + (name.isEmpty()
                      ? href + ", which lies outside the folder"
                      : "a part of " + href + ", and xpointer is not supported"));
    } else if (!job.tree().mayInclude(job.file().name(), name)
        || !job.tree()
            .open(
                name, file -> readIncluded(job.on(file), tag.get("parse").equals("text"), line))) {
      job.sink().fault(line, "includes " + href + ", which is not in the folder");
    }
  }

  private static String decoded(String href) {
    try {
      return Urls.decode(href);
    } catch (IllegalArgumentException notEncoded) {
      return href;
    }
  }

  private void readIncluded(ReadingJob job, boolean isText, long line) throws IOException {
    try {
      if (isText) {
        Reader text = job.text();
        char[] piece = new char[1 << 14];
        for (int count = text.read(piece); count >= 0; count = text.read(piece)) {
          handler.text(new String(piece, 0, count));
        }
      } else {
        parse(job);
      }
    } catch (Unreadable e) {
      throw new Unreadable(
          line,
          "includes " + job.file().name() + ", which at line " + e.line() + " " + e.getMessage());
    }
  }
}
