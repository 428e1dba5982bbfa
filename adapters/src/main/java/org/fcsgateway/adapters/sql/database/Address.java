package org.fcsgateway.adapters.sql.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Where a database is, and how to connect to it.
 *
 * @param file that of an SQLite database
 */
public record Address(
    String url, Driver driver, Properties properties, Dialect dialect, @Nullable Path file) {
  private static final Pattern SQLITE =
      Pattern.compile("(?is)jdbc:sqlite:(file:(?://(?=/))?)?([^?]*)(.*)");

  private static final Pattern LOCAL_MARIADB =
      Pattern.compile(
          "(?i)(?!.*ssl)jdbc:mariadb://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?(/.*)?");

  /** Notes a missing file or driver in the section. */
  public static Optional<Address> read(Section section) {
    String url = section.get(SqlKeys.URL);
    Place place = section.place(SqlKeys.URL);
    Path file = null;
    Matcher sqlite = SQLITE.matcher(url);
    if (sqlite.matches()) {
      try {
        file =
            place
                .problems()
                .folder()
                .resolve(sqlite.group(1) == null ? sqlite.group(2) : Urls.decode(sqlite.group(2)))
                .normalize();
      } catch (IllegalArgumentException e) {
        return place.reject("holds no valid path. Write it as jdbc:sqlite:letters.db.");
      }
      if (!Files.isRegularFile(file)) {
        return place.reject(
            "names " + file + ", which is no file. Relative paths count from this file's folder.");
      }
      if (!isSqlite(file)) {
        return place.reject(
            "names "
                + file
                + ", which is no SQLite database that the gateway can read. Check the path and its permissions.");
      }
      url = "jdbc:sqlite:file:" + file.toUri().getRawPath() + sqlite.group(3);
    } else if (url.startsWith("jdbc:mysql:") && driver(url).isEmpty()) {
      url = url.replaceFirst("mysql", "mariadb");
    }
    Optional<Driver> driver = driver(url);
    if (driver.isEmpty()) {
      return place.reject(
          "is no address that a JDBC driver here accepts. Write it as jdbc:sqlite:FILE, jdbc:postgresql://HOST/DATABASE or jdbc:mariadb://HOST/DATABASE, or put your database's driver into the folder \"drivers\".");
    }
    Dialect dialect = Dialect.of(url);
    Properties properties = new Properties();
    properties.putAll(dialect.properties(SqlKeys.largestText(section)));
    // MariaDB's driver insists on TLS, which Debian's server lacks and one machine does not need.
    if (LOCAL_MARIADB.matcher(url).matches()) {
      properties.put("sslMode", "disable");
    }
    section.find(SqlKeys.USER).ifPresent(user -> properties.put("user", user));
    section.find(SqlKeys.PASSWORD).ifPresent(password -> properties.put("password", password));
    return Optional.of(new Address(url, driver.get(), properties, dialect, file));
  }

  public static boolean isSqlite(Path file) {
    try (InputStream content = Files.newInputStream(file)) {
      // An empty file is a database without tables.
      return "SQLite format 3".startsWith(new String(content.readNBytes(15), ISO_8859_1));
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<Driver> driver(String url) {
    try {
      return Optional.of(DriverManager.getDriver(url));
    } catch (SQLException e) {
      return Optional.empty();
    }
  }

  /** Keeps the password out of any log. */
  @Override
  public String toString() {
    return driver.getClass().getName();
  }
}
