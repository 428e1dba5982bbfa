package org.fcsgateway.tests.searchapi;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;

/** Real WordPress, MediaWiki and Datasette on loopback, each with one record for each text. */
final class RealSites {
  private static final Path WORDPRESS = Path.of("/usr/share/wordpress");
  private static final Path MEDIAWIKI = Path.of("/usr/share/mediawiki");

  /** Debian's WordPress takes its settings from /etc, so this stands in for its front page. */
  private static final String WORDPRESS_SETTINGS =
      """
      <?php
      define('ABSPATH', '/usr/share/wordpress/');
      define('WP_CONTENT_DIR', __DIR__);
      define('DB_HOST', '%s'); define('DB_NAME', '%s'); define('DB_USER', '%s'); define('DB_PASSWORD', '%s');
      define('DB_CHARSET', 'utf8mb4');
      define('WP_HOME', '%5$s'); define('WP_SITEURL', '%5$s');
      define('WP_HTTP_BLOCK_EXTERNAL', true); define('DISABLE_WP_CRON', true);
      $table_prefix = 'wp_';
      require ABSPATH . 'wp-settings.php';
      // It would curl the quotes and draw the smileys, and the texts would no longer be the corpus's.
      foreach (['wptexturize' => 10, 'convert_smilies' => 20, 'capital_P_dangit' => 11] as $filter => $rank) {
        remove_filter('the_content', $filter, $rank);
      }
      """;

  private static final String WORDPRESS_INSTALLER =
      """
      <?php
      define('WP_INSTALLING', true);
      function wp_new_blog_notification() {}
      function wp_install_defaults() {}
      require __DIR__ . '/settings.php';
      require ABSPATH . 'wp-admin/includes/upgrade.php';
      add_filter('pre_http_request', fn() => new WP_Error('offline'));
      wp_install('Notes', 'admin', 'admin@example.org', true, '', 'open-sesame');
      $shelves = [wp_insert_term('even', 'category')['term_id'], wp_insert_term('odd', 'category')['term_id']];
      foreach (file(__DIR__ . '/texts.txt', FILE_IGNORE_NEW_LINES) as $i => $text) {
        $html = '<p>' . str_replace('[', '&#91;', htmlspecialchars($text)) . '</p>';
        $wpdb->insert('wp_posts', ['post_title' => "Note $i", 'post_name' => "note-$i", 'post_content' => $html, 'post_author' => 1,
            'post_date' => '2020-01-01 12:00:00', 'post_date_gmt' => '2020-01-01 12:00:00']);
        wp_set_post_categories($wpdb->insert_id, [$shelves[$i % 2]]);
      }
      """;

  /** A running site. */
  record Site(String url, Process process) implements AutoCloseable {
    @Override
    public void close() {
      Programs.end(process);
    }
  }

  private RealSites() {}

  private static Path php() {
    return Needs.program("php", "php-cli");
  }

  private static Site servePhp(Path folder, int port, Object... further) throws IOException {
    Stream<Object> command =
        Stream.of(
            "env",
            "MW_CONFIG_FILE=" + folder.resolve("LocalSettings.php"),
            php(),
            "-d",
            "opcache.enable_cli=1",
            "-S",
            "127.0.0.1:" + port);
    return new Site(
        "http://127.0.0.1:" + port,
        Programs.serve(folder, port, Stream.concat(command, Stream.of(further)).toArray()));
  }

  /** Its posts lie in the categories 1 and 2 in turn. */
  static Site wordpress(Path folder, List<String> texts) throws IOException {
    Needs.file(WORDPRESS.resolve("wp-settings.php"), "wordpress");
    TestDatabase database = Engine.MARIADB.create(folder);
    URI address = URI.create(database.url().substring("jdbc:".length()));
    int port = Programs.freePort();
    TestGateway.write(
        folder.resolve("settings.php"),
        WORDPRESS_SETTINGS.formatted(
            address.getAuthority(),
            address.getPath().substring(1),
            database.user(),
            database.password(),
            "http://127.0.0.1:" + port));
    Files.write(folder.resolve("texts.txt"), texts);
    Programs.run(folder, php(), TestGateway.write(folder.resolve("load.php"), WORDPRESS_INSTALLER));
    TestGateway.write(
        folder.resolve("index.php"),
        "<?php define('WP_USE_THEMES', true); require __DIR__ . '/settings.php'; wp(); require ABSPATH . WPINC . '/template-loader.php';");
    return servePhp(folder, port);
  }

  static Site mediawiki(Path folder, List<String> texts) throws IOException {
    Path scripts = Needs.file(MEDIAWIKI.resolve("maintenance"), "mediawiki");
    int port = Programs.freePort();
    Path pages = Files.createDirectories(folder.resolve("pages"));
    Path settings = folder.resolve("LocalSettings.php");
    Programs.run(
        folder,
        "env",
        "MW_CONFIG_FILE=" + settings,
        php(),
        scripts.resolve("install.php"),
        "--dbtype=sqlite",
        "--dbpath=" + folder,
        "--confpath=" + folder,
        "--server=http://127.0.0.1:" + port,
        "--scriptpath=",
        "--skins=Vector",
        "--pass=open-sesame-wide",
        "Notes",
        "Admin");
    Files.writeString(
        settings,
        "$wgCacheDirectory = __DIR__ . '/cache'; $wgPingback = false; $wgJobRunRate = 0;\n",
        StandardOpenOption.APPEND);
    List<Object> load =
        new ArrayList<>(
            List.of(
                php(), scripts.resolve("importTextFiles.php"), "--conf", settings, "--overwrite"));
    for (int i = 0; i < texts.size(); i++) {
      // Words of letters stay as they are, for the wiki's own search.
      String text =
          Pattern.compile("[\\p{Punct}]")
              .matcher(texts.get(i))
              .replaceAll(sign -> "&#" + (int) sign.group().charAt(0) + ";");
      load.add(
          Files.writeString(pages.resolve((i == 0 ? "Main Page" : "Note " + i) + ".txt"), text));
    }
    Programs.run(folder, load.toArray());
    return servePhp(folder, port, "-t", MEDIAWIKI);
  }

  /** The texts are in the table {@code letters} of {@code archive}, beside a table without any. */
  static Site datasette(Path folder, List<String> texts) throws IOException {
    Path program = Needs.condaProgram("datasette");
    Path file = Files.createDirectories(folder).resolve("archive.db");
    Sqlite.texts(file, "letters", texts);
    Sqlite.run(
        file,
        "CREATE VIRTUAL TABLE letters_fts USING fts5(text, content=\"letters\"); INSERT INTO letters_fts(letters_fts) VALUES ('rebuild')");
    Sqlite.run(
        file,
        "CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO authors VALUES (1, 'Bol')");
    int port = Programs.freePort();
    return new Site(
        "http://127.0.0.1:" + port,
        Programs.serve(
            folder, port, program, "serve", file, "--host", "127.0.0.1", "--port", port));
  }
}
