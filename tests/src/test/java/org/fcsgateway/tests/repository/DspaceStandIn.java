package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.support.StandIn;

/**
 * A repository that answers as DSpace's source does: pages of a hundred by offset, errors with HTTP
 * 200, withdrawn items as deleted records, and downloads that are redirected to the API.
 */
public final class DspaceStandIn implements AutoCloseable {
  static final String NAME = "Stand-in Repository";
  static final String PATH = "/server/oai/request";
  private static final String PREFIX = "oai:repository.example.org:";
  private static final int PAGE = 100;

  /** Takes a request in place of the repository, if it says so. */
  interface Interference {
    boolean answers(StandIn.Request request) throws Exception;
  }

  final List<Deposit> items = new CopyOnWriteArrayList<>();
  volatile List<String> formats = List.of("oai_dc", "xoai", "ore");
  volatile Interference interference = request -> false;

  /** As DSpace 5 without a base address for its files. */
  volatile boolean givesBareNames;

  private final Map<String, Deposit> byHandle = new ConcurrentHashMap<>();
  private final List<String> downloads = Collections.synchronizedList(new ArrayList<>());
  private final StandIn server = new StandIn(this::answer);

  /** The item with the handle 123/N, which is added if it is new. */
  public Deposit item(int number) {
    return byHandle.computeIfAbsent(
        "123/" + number,
        handle -> {
          Deposit item = new Deposit(handle);
          items.add(item);
          return item;
        });
  }

  String site() {
    return server.url();
  }

  public String url() {
    return site() + PATH;
  }

  List<StandIn.Request> requests() {
    return server.requests();
  }

  /** The files whose content has been sent since this was last asked, as in {@code 123/4/a.txt}. */
  public List<String> takeDownloads() {
    synchronized (downloads) {
      List<String> all = List.copyOf(downloads);
      downloads.clear();
      return all;
    }
  }

  static boolean isContent(StandIn.Request request, String name) {
    return request.path().startsWith("/server/api/") && request.path().endsWith(name);
  }

  private void answer(StandIn.Request request) throws Exception {
    if (interference.answers(request)) {
      return;
    }
    Matcher file =
        Pattern.compile(
                "(?s)/(server/api/core/bitstreams|bitstreams|server/bitstream)/(123/[0-9]+)/(?:[0-9]+/)?(.+)")
            .matcher(request.path());
    if (request.path().equals(PATH)) {
      request.xml(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?><?xml-stylesheet type=\"text/xsl\" href=\"static/style.xsl\"?>"
              + "<OAI-PMH xmlns=\"http://www.openarchives.org/OAI/2.0/\"><responseDate>"
              + Instant.now()
              + "</responseDate><request>"
              + url()
              + "</request>"
              + verb(request)
              + "</OAI-PMH>");
    } else if (!file.matches()
        || !byHandle.containsKey(file.group(2))
        || !byHandle.get(file.group(2)).files.containsKey(file.group(3))) {
      request.send(404, "text/html", "<html><body>Not found</body></html>".getBytes(UTF_8));
    } else if (file.group(1).equals("bitstreams")) {
      request
          .http()
          .getResponseHeaders()
          .set("Location", "/server/api/core" + request.http().getRequestURI().getRawPath());
      request.send(302, "text/plain", new byte[0]);
    } else {
      content(request, byHandle.get(file.group(2)), file.group(3));
    }
  }

  private void content(StandIn.Request request, Deposit item, String name) throws IOException {
    byte[] content = item.files.get(name);
    if (request.http().getRequestMethod().equals("HEAD")) {
      request.http().getResponseHeaders().set("Content-Length", String.valueOf(content.length));
      request.send(200, item.type(name), new byte[0]);
      return;
    }
    String range = request.http().getRequestHeaders().getFirst("Range");
    int from = range == null ? 0 : Integer.parseInt(range.replaceAll("[^0-9]", ""));
    downloads.add(item.handle + "/" + name + (from > 0 ? " from " + from : ""));
    if (from > 0) {
      request
          .http()
          .getResponseHeaders()
          .set(
              "Content-Range", "bytes " + from + "-" + (content.length - 1) + "/" + content.length);
    }
    request.send(
        from > 0 ? 206 : 200, item.type(name), Arrays.copyOfRange(content, from, content.length));
  }

  static String error(String code) {
    return "<error code=\"" + code + "\">No</error>";
  }

  private String verb(StandIn.Request request) {
    String prefix = request.get("metadataPrefix");
    String token = request.get("resumptionToken");
    if (!token.isEmpty() && request.parameters().size() > 2) {
      return error("badArgument");
    }
    if (!prefix.isEmpty() && !formats.contains(prefix)) {
      return error("cannotDisseminateFormat");
    }
    return switch (request.get("verb")) {
      case "Identify" ->
          "<Identify><repositoryName>"
              + NAME
              + "</repositoryName><protocolVersion>2.0</protocolVersion><deletedRecord>transient</deletedRecord></Identify>";
      case "ListMetadataFormats" ->
          formats.stream()
              .map(
                  "<metadataFormat><metadataPrefix>%s</metadataPrefix></metadataFormat>"::formatted)
              .collect(joining("", "<ListMetadataFormats>", "</ListMetadataFormats>"));
      case "ListSets" ->
          items.stream()
              .map(item -> item.collection)
              .distinct()
              .map("<set><setSpec>%1$s</setSpec><setName>Name of %1$s</setName></set>"::formatted)
              .collect(joining("", "<ListSets>", "</ListSets>"));
      case "GetRecord" ->
          items.stream()
              .filter(item -> request.get("identifier").equals(PREFIX + item.handle))
              .findFirst()
              .map(item -> "<GetRecord>" + record(item, prefix) + "</GetRecord>")
              .orElse(error("idDoesNotExist"));
      case "ListRecords" ->
          list((token.isEmpty() ? prefix + "///" + request.get("set") + "/0" : token).split("/"));
      default -> error("badVerb");
    };
  }

  /** A token is the prefix, the two dates, the set and the offset. */
  private String list(String[] token) {
    List<Deposit> all =
        items.stream()
            .filter(item -> token[3].isEmpty() || token[3].equals(item.collection))
            .toList();
    int offset = Integer.parseInt(token[4]);
    if (offset >= all.size()) {
      return error("noRecordsMatch");
    }
    String next =
        offset + PAGE < all.size() ? token[0] + "///" + token[3] + "/" + (offset + PAGE) : "";
    return all.stream()
            .skip(offset)
            .limit(PAGE)
            .map(item -> record(item, token[0]))
            .collect(joining("", "<ListRecords>", ""))
        + (all.size() > PAGE
            ? "<resumptionToken completeListSize=\""
                + all.size()
                + "\" cursor=\""
                + offset / PAGE
                + "\">"
                + next
                + "</resumptionToken>"
            : "")
        + "</ListRecords>";
  }

  private String record(Deposit item, String prefix) {
    UnaryOperator<String> address =
        name ->
            item.addresses.getOrDefault(
                name,
                givesBareNames
                    ? name
                    : site() + "/bitstreams/" + item.handle + "/" + Urls.encode(name));
    return "<record><header"
        + (item.isWithdrawn ? " status=\"deleted\"" : "")
        + "><identifier>"
        + PREFIX
        + item.handle
        + "</identifier><datestamp>"
        + item.changed
        + "</datestamp><setSpec>com_123_0</setSpec><setSpec>"
        + item.collection
        + "</setSpec></header>"
        + (item.isWithdrawn
            ? ""
            : "<metadata>" + new Crosswalks(item, address).write(prefix) + "</metadata>")
        + "</record>";
  }

  @Override
  public void close() {
    server.close();
  }
}
