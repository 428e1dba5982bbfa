package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.config.Adapters;
import org.fcsgateway.server.config.StartFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Look at a backend, and write a configuration for it.")
final class InitCommand implements Callable<Integer> {
  private static final Pattern LOGIN = Pattern.compile("(?<=//)([^/:@?]+)(?::([^/?]*))?@");
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)(?<=[?&;])(?:password|pwd)=([^&;]*)[&;]?");

  @Parameters(
      paramLabel = "ADDRESS",
      description =
          "A folder or file of texts; a repository with OAI-PMH, or one of its items; a JDBC address or SQLite file; the address of an SRU, FCS, Korp, NoSketch Engine, BlackLab, OpenSearch, Solr, Elasticsearch, eXist-db, BaseX or STARTS service; a site with WordPress, MediaWiki, Datasette, Omeka S, DSpace, InvenioRDM or Dataverse; one search in any JSON API; a CLARIN Centre Registry; or a CWB registry.")
  private String address = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write, which must not exist (default: gateway.yaml).")
  private Path output = Path.of("gateway.yaml");

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description =
          "The user to log in as. The password comes from the environment variable "
              + Lead.PASSWORD
              + ".")
  private @Nullable String user;

  @Option(
      names = "--choose",
      paramLabel = "NAME",
      description = "The table, corpus, collection, set, index, book or record schema to take.")
  private @Nullable String choice;

  @Override
  public Integer call() {
    Terminal.quieten();
    if (Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
      throw new StartFailure(
          output + " exists already, and is left as it is. Name another file with --output.");
    }
    Set<String> failures = new LinkedHashSet<>();
    try {
      Optional<String> registry = RegistryProposal.yaml(lead().address());
      if (registry.isPresent()) {
        return write(registry.get());
      }
    } catch (BackendFailure | IllegalArgumentException e) {
      failures.add("\n  as registry: " + BackendFailure.describe(e));
    }
    Optional<Proposal> proposal =
        propose(Adapter::recognise, failures).or(() -> propose(Adapter::guess, failures));
    if (proposal.isPresent()) {
      new TrialReading(proposal.get().adapter(), proposal.get().draft(), lead()).complete();
      return write(proposal.get().yaml());
    }
    throw new StartFailure(
        "No backend was recognised at that address. Give an existing folder, file or CWB registry, an address that starts with jdbc:, or the http(s) address of a search service or a Centre Registry."
            + String.join("", failures));
  }

  private Optional<Proposal> propose(
      BiFunction<Adapter, Lead, Optional<Draft>> look, Set<String> failures) {
    for (Adapter adapter : Adapters.all()) {
      try {
        Optional<Draft> draft = look.apply(adapter, lead());
        if (draft.isPresent()) {
          return Optional.of(new Proposal(adapter, draft.get()));
        }
      } catch (Lead.Unfit e) {
        throw new StartFailure("That address cannot be served. " + e.getMessage());
      } catch (BackendFailure | IllegalArgumentException e) {
        if (e.getCause() instanceof SocketException
            || e.getCause() instanceof UnknownHostException
            || e.getCause() instanceof InterruptedIOException) {
          throw new StartFailure("That address does not answer: " + BackendFailure.describe(e));
        }
        failures.add("\n  as " + adapter.type() + ": " + BackendFailure.describe(e));
      }
    }
    return Optional.empty();
  }

  /** Takes a login out of the address, so that its password never reaches the file. */
  private Lead lead() {
    Optional<MatchResult> login = LOGIN.matcher(address).results().findFirst();
    Optional<String> password =
        PASSWORD
            .matcher(address)
            .results()
            .findFirst()
            .map(found -> found.group(1))
            .or(() -> login.map(found -> found.group(2)))
            .map(InitCommand::decoded)
            .or(() -> Optional.ofNullable(System.getenv(Lead.PASSWORD)))
            .filter(given -> !given.isEmpty());
    String bare =
        PASSWORD
            .matcher(LOGIN.matcher(address).replaceFirst(""))
            .replaceAll("")
            .replaceFirst("[?&;]$", "")
            .replaceFirst("^(postgres)(ql)?://", "jdbc:postgresql://")
            .replaceFirst("^(mysql|mariadb)://", "jdbc:mariadb://");
    return new Lead(
        bare,
        requireNonNull(output.toAbsolutePath().normalize().getParent()),
        Optional.ofNullable(user).or(() -> login.map(found -> decoded(found.group(1)))),
        password,
        Optional.ofNullable(choice),
        Deadline.expiringIn(Duration.ofMinutes(1)));
  }

  private static String decoded(String text) {
    return URLDecoder.decode(
        text.replace("+", "%2B").replaceAll("%(?![0-9A-Fa-f]{2})", "%25"), UTF_8);
  }

  private int write(String yaml) {
    try {
      Files.writeString(output, yaml, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new StartFailure(
          output + " cannot be written (" + e + "). Name another file with --output.");
    }
    Terminal.print("Wrote " + output + ":\n\n" + yaml.indent(2));
    Pattern.compile("(?<!\\$)\\$\\{(\\w+)}")
        .matcher(yaml)
        .results()
        .forEach(
            variable ->
                Terminal.print(
                    "The file holds no secret. Set the environment variable "
                        + variable.group(1)
                        + " before you go on."));
    Terminal.print(
        Stream.of("snapshot", "check", "serve")
            .skip(yaml.contains("snapshot: true") ? 0 : 1)
            .map(command -> "fcs-gateway " + command + " " + output)
            .collect(joining("\n      ", "Next: ", "")));
    return 0;
  }
}
