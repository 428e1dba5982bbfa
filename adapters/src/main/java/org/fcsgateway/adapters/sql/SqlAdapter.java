package org.fcsgateway.adapters.sql;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.sql.database.Address;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.init.TableGuesser;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;

/** Texts in a table of an SQL database. */
public final class SqlAdapter implements Adapter {
  @Override
  public String type() {
    return "sql";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        SqlKeys.URL,
        SqlKeys.USER,
        SqlKeys.PASSWORD,
        SqlKeys.TABLE,
        SqlKeys.SELECT,
        SqlKeys.ID,
        SqlKeys.TEXT,
        SqlKeys.FULLTEXT,
        SqlKeys.SURVEY_EVERY,
        TokenTable.KEY,
        SqlKeys.LAYERS,
        LexMapping.KEY);
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    boolean sound = true;
    if (section.has(SqlKeys.TABLE) == section.has(SqlKeys.SELECT)) {
      section
          .place()
          .reject(
              section.has(SqlKeys.TABLE)
                  ? "has both \"table\" and \"select\". Remove one of them."
                  : "needs \"table\" or \"select\", to say where the texts are.");
      sound = false;
    }
    if (section.has(TokenTable.KEY)) {
      sound &=
          settings.requires(BackendSettings.Match.EXACT, "the gateway itself matches the tokens");
    }
    boolean isXml = settings.textRules().format().equals(Optional.of(Format.XML));
    boolean namesLayers = !section.find(SqlKeys.LAYERS).orElse(Layers.NONE).all().isEmpty();
    if (section.has(TokenTable.KEY) ? !namesLayers : namesLayers && !isXml) {
      section
          .place()
          .reject(
              "needs both \"tokens\" and \"layers\" for Advanced Search, as in tokens: {table: token, sentence: sentence_id, position: position} and layers: {text: word, lemma: lemma}.");
      sound = false;
    }
    Optional<Address> address = Address.read(section);
    // One connection for each search, one for building a snapshot, and one for /health.
    int connections = section.get(BackendSettings.CONCURRENT) + 2;
    return sound
        ? address.map(
            found -> new SqlBackend(settings, new Database(settings.name(), found, connections)))
        : Optional.empty();
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return TableGuesser.recognise(lead, keys());
  }
}
