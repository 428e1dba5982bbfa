package org.fcsgateway.server.soap;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.fcsgateway.server.sru.request.Form;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads the request in an envelope into a form, in one pass. What is wrong inside the request's
 * element is left to the protocol, which gives the diagnostic.
 */
final class EnvelopeReader extends DefaultHandler2 {
  private static final int DEEPEST = 64;
  private static final int PART = 2;
  private static final int REQUEST = 3;
  private static final int PARAMETER = 4;
  private static final String EXTENSIONS = "extraRequestData";
  private static final Pattern KNOWN_EXTENSION = Pattern.compile("(x-)?(fcs|cmd|aggregation)-");

  /** A broken envelope, with SOAP's code for it. */
  static final class Fault extends SAXException {
    private static final long serialVersionUID = 1;

    final String code;

    Fault(String code, String reason) {
      super(reason);
      this.code = code;
    }
  }

  private final Form form;
  private final StringBuilder value = new StringBuilder();
  private SoapVersion version;
  private int depth;
  private String part = "";
  private @Nullable String requestNamespace;
  private boolean inExtensions;
  private @Nullable String parameter;

  /** The version is a guess, for a fault that comes before the envelope tells. */
  EnvelopeReader(Form form, SoapVersion version) {
    this.form = form;
    this.version = version;
  }

  SoapVersion version() {
    return version;
  }

  void read(InputStream body, Optional<String> charset) throws Fault {
    try {
      SAXParser parser = SAXParserFactory.newDefaultNSInstance().newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.parse(charset.isEmpty() ? new InputSource(body) : decoded(body, charset.get()), this);
    } catch (Fault fault) {
      throw fault;
    } catch (SAXParseException e) {
      throw broken(
          "The request is not well-formed XML, at line "
              + e.getLineNumber()
              + ", column "
              + e.getColumnNumber()
              + ".");
    } catch (SAXException | IOException | IllegalArgumentException e) {
      throw broken("The request is not XML in the encoding that it names.");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    if (requestNamespace == null) {
      throw broken("The envelope has no Body with a request in it.");
    }
    // SRU 2.0 has no element for the version, since its namespaces tell.
    if (form.first("version").isEmpty()) {
      if (requestNamespace.startsWith("http://docs.oasis-open.org/ns/search-ws/")) {
        form.add("version", "2.0");
      } else if (requestNamespace.startsWith("http://www.loc.gov/zing/srw")) {
        form.add("version", "1.2");
      }
    }
  }

  /** The parser's own decoders would replace bytes that do not fit, and so change the query. */
  private static InputSource decoded(InputStream body, String charset) throws IOException {
    PushbackReader text =
        new PushbackReader(new InputStreamReader(body, Charset.forName(charset).newDecoder()));
    int first = text.read();
    if (first >= 0 && first != 0xFEFF) {
      text.unread(first);
    }
    return new InputSource(text);
  }

  private Fault broken(String reason) {
    return new Fault(version.sender, reason);
  }

  /** This comes before any declaration is read, and before anything could be loaded. */
  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws Fault {
    throw broken("A SOAP message must not have a DOCTYPE.");
  }

  @Override
  public void startElement(String namespace, String name, String prefixed, Attributes attributes)
      throws Fault {
    if (++depth > DEEPEST) {
      throw broken("The envelope is nested more than " + DEEPEST + " levels deep.");
    }
    if (depth == 1) {
      startEnvelope(namespace, name);
    } else if (depth == PART) {
      part = namespace.equals(version.namespace) ? name : "";
    } else if (part.equals("Header") && depth == REQUEST) {
      checkHeader(prefixed, attributes);
    } else if (part.equals("Body")) {
      startInBody(namespace, name, attributes);
    }
  }

  private void startEnvelope(String namespace, String name) throws Fault {
    if (!name.equals("Envelope")) {
      throw broken("The request is XML, but no SOAP envelope. Send an envelope, or a form.");
    }
    version =
        Stream.of(SoapVersion.values())
            .filter(known -> known.namespace.equals(namespace))
            .findFirst()
            .orElseThrow(
                () ->
                    new Fault(
                        "VersionMismatch",
                        "The envelope's namespace is that of neither SOAP 1.1 nor 1.2."));
  }

  private void checkHeader(String name, Attributes attributes) throws Fault {
    String addressee =
        requireNonNullElse(attributes.getValue(version.namespace, version.addressee), "");
    boolean isOurs =
        addressee.isEmpty()
            || addressee.endsWith("/next")
            || addressee.endsWith("/ultimateReceiver");
    if (isOurs
        && String.valueOf(attributes.getValue(version.namespace, "mustUnderstand"))
            .strip()
            .matches("1|true")) {
      throw new Fault("MustUnderstand", "The header " + name + " is not supported.");
    }
  }

  private void startInBody(String namespace, String name, Attributes attributes) throws Fault {
    if (depth == REQUEST) {
      if (requestNamespace != null) {
        throw broken("The Body must hold one request only.");
      }
      requestNamespace = namespace;
      form.add("operation", name.replaceFirst("(?<=.)Request$", ""));
    } else if (depth == PARAMETER) {
      inExtensions = name.equals(EXTENSIONS);
      parameter = inExtensions ? null : name;
    } else if (inExtensions && depth == PARAMETER + 1) {
      parameter = name.startsWith("x-") ? name : "x-" + name;
    } else if (inExtensions) {
      value.append(','); // The items of a list.
      // A context that is passed over would have all resources searched.
      if (KNOWN_EXTENSION.matcher(name).lookingAt()
          || (attributes.getLength() > 0
              && KNOWN_EXTENSION.matcher(String.valueOf(parameter)).lookingAt())) {
        form.add(EXTENSIONS + "/" + parameter + "/" + name, "");
      }
    } else if (depth == PARAMETER + 1) {
      form.add(parameter + "/" + name, ""); // No parameter has parts, so this one is refused.
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (parameter != null) {
      value.append(text, start, length);
    } else if (inExtensions && depth == PARAMETER && !new String(text, start, length).isBlank()) {
      form.add(EXTENSIONS + "/text()", "");
    }
  }

  @Override
  public void endElement(String namespace, String name, String prefixed) {
    if (parameter != null && depth == PARAMETER + (inExtensions ? 1 : 0)) {
      add(parameter, value.toString().strip());
      value.setLength(0);
      parameter = null;
    }
    depth--;
  }

  private void add(String name, String text) {
    String standard = PrefixQuery.PARAMETERS.get(name);
    if (standard != null) {
      PrefixQuery.asCql(text)
          .ifPresentOrElse(cql -> form.add(standard, cql), () -> form.add(name, text));
    } else if (!text.isEmpty() || !name.equals("version")) {
      form.add(name, text);
    }
  }
}
