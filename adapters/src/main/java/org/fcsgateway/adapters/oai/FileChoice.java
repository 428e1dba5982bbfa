package org.fcsgateway.adapters.oai;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.http.client.Clients;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/** Decides which of an item's files are downloaded. */
final class FileChoice {
  private static final Pattern NO_TEXT_TYPE =
      Pattern.compile(
          "(audio|video|image|font|model)/.*|application/(java-archive|x-executable|x-msdownload|x-hdf5?)");
  private static final Set<String> NO_TEXT =
      Set.of(
          ("wav mp3 flac ogg opus m4a aac aiff mp4 mpg mpeg avi mov mkv webm wmv jpg jpeg png gif tif tiff bmp jp2 "
                  + "bin exe dll jar war whl deb rpm apk dmg iso msi model udpipe pth ckpt onnx h5 npy npz pkl safetensors gguf vec db sqlite")
              .split(" "));
  private static final Set<String> OFFICE =
      Set.of("pdf doc docx odt rtf ppt pptx xls ods epub".split(" "));

  /** What becomes of a file. */
  enum Verdict {
    WANTED(""),
    UNCHOSEN(""),
    NO_TEXT("is no text"),
    BACKUP("is an editor's backup"),
    OFFICE("is a PDF or office file, which cannot be read exactly"),
    LINK("is a link to a web page, with no size or checksum to show that it is a file"),
    FOREIGN("lies on another host. To download it, name that in \"hosts\""),
    TOO_LARGE("is larger than \"max-download\"");

    /** Goes on from the file's name. */
    final String cause;

    Verdict(String cause) {
      this.cause = cause;
    }

    boolean mayBeText() {
      return this == WANTED || isLoss();
    }

    /** Whether the item's text is then not all there. */
    boolean isLoss() {
      return this == FOREIGN || this == TOO_LARGE;
    }
  }

  private final URI service;
  private final List<String> hosts;
  private final Optional<List<Predicate<String>>> path;
  private final List<Predicate<String>> excluded;
  private final long largest;

  FileChoice(Section section) {
    service = section.get(OaiKeys.URL);
    hosts = section.find(Clients.ALLOW_REDIRECTS).orElse(List.of());
    path = section.find(OaiKeys.PATH).map(globs -> globs.stream().map(PathChoice::glob).toList());
    excluded =
        section.find(FileKeys.EXCLUDE).orElse(List.of()).stream().map(PathChoice::glob).toList();
    largest = section.get(OaiKeys.MAX_DOWNLOAD);
  }

  Verdict on(RemoteFile file) {
    String name = Mirror.safeName(file.name());
    if (excluded.stream().anyMatch(glob -> glob.test(name))
        || path.filter(globs -> globs.stream().noneMatch(glob -> glob.test(name))).isPresent()) {
      return Verdict.UNCHOSEN;
    }
    if (FileNames.isHidden(name)) {
      return Verdict.BACKUP;
    }
    // A name is only asked where "path" has not chosen, and only to save a download. The content
    // tells the rest.
    String extension = FileNames.extension(name);
    if (path.isEmpty()
        && ((NO_TEXT.contains(extension) && !file.type().startsWith("text/"))
            || (NO_TEXT_TYPE.matcher(file.type()).matches()
                && !extension.matches("txt|xml|eaf|cha")))) {
      return Verdict.NO_TEXT;
    }
    if (path.isEmpty() && OFFICE.contains(extension)) {
      return Verdict.OFFICE;
    }
    if (file.isHtml() && !file.isVerifiable()) {
      return Verdict.LINK;
    }
    return !isAllowed(file)
        ? Verdict.FOREIGN
        : file.size() > largest ? Verdict.TOO_LARGE : Verdict.WANTED;
  }

  private boolean isAllowed(RemoteFile file) {
    return address(file)
        .filter(
            address ->
                Addresses.isSameService(service, address)
                    || hosts.stream().anyMatch(Addresses.host(address)::equalsIgnoreCase))
        .isPresent();
  }

  /** Nothing unless it is a plain one of HTTP. */
  static Optional<URI> address(RemoteFile file) {
    try {
      return Optional.of(new URI(Urls.mend(file.address()).replaceFirst("#.*", "")))
          .filter(
              address ->
                  String.valueOf(address.getScheme()).matches("(?i)https?")
                      && address.getRawAuthority() != null
                      && address
                          .getRawAuthority()
                          .matches("([-\\w.]+|\\[[0-9A-Fa-f:.]+])(:[0-9]{1,5})?"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
