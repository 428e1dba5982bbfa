package org.fcsgateway.server.usage;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/** What sort of program has sent a request. It tells nothing of the person. */
public enum ClientKind {
  /** The gateway's own search page, which names itself in {@link #HEADER}. */
  PAGE("(?!)"),
  VALIDATOR("FCSEndpointValidator|SRU.?Tester"),
  /** CLARIN's client library, which the Aggregator searches with. */
  AGGREGATOR("SRU-Client|Aggregator"),
  GATEWAY("^fcs-gateway"),
  MONITOR("check_http|nagios|icinga|monitor|uptime|blackbox|zabbix|statuscake|pingdom|kube-probe"),
  ROBOT("bot\\b|crawl|spider|slurp"),
  BROWSER("^Mozilla/"),
  SCRIPT("");

  public static final String HEADER = "FCS-Gateway-Client";

  private static final int LONGEST_AGENT = 300;
  private static final Cache<String, ClientKind> BY_AGENT =
      Caffeine.newBuilder().maximumSize(500).executor(Runnable::run).build();

  private final Pattern agents;

  ClientKind(String agents) {
    this.agents = Pattern.compile(agents, Pattern.CASE_INSENSITIVE);
  }

  /** Takes the request's {@link #HEADER} and its {@code User-Agent}. */
  public static ClientKind of(@Nullable String named, @Nullable String agent) {
    if (PAGE.word().equals(named)) {
      return PAGE;
    }
    return BY_AGENT.get(
        Characters.shortened(requireNonNullElse(agent, ""), LONGEST_AGENT),
        own ->
            Stream.of(values())
                .filter(kind -> kind.agents.matcher(own).find())
                .findFirst()
                .orElseThrow());
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
