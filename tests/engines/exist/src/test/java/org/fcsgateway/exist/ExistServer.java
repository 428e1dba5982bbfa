package org.fcsgateway.exist;

import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.servlet.ServletHolder;
import org.exist.http.servlets.EXistServlet;

/**
 * Runs eXist-db's REST interface on loopback until standard input ends. Takes a folder to work in,
 * and writes the interface's address to the file "address" there.
 */
public final class ExistServer {
  private static final String CONFIGURATION =
      """
      <exist>
        <db-connection cacheSize="32M" collectionCache="16M" database="native" files="data" pageSize="4096">
          <pool min="1" max="10" sync-period="120000" wait-before-shutdown="1000"/>
          <recovery enabled="no"/>
        </db-connection>
        <binary-manager><cache class="org.exist.util.io.FileFilterInputStreamCache"/></binary-manager>
        <indexer caseSensitive="yes" suppress-whitespace="none" preserve-whitespace-mixed-content="yes">
          <modules><module id="lucene-index" class="org.exist.indexing.lucene.LuceneIndex"/></modules>
        </indexer>
        <serializer indent="yes" enable-xinclude="yes"/>
        <validation mode="no"/>
        <xquery enable-query-rewriting="yes">
          <builtin-modules>
            <module uri="http://exist-db.org/xquery/lucene" class="org.exist.xquery.modules.lucene.LuceneModule"/>
            <module uri="http://exist-db.org/xquery/util" class="org.exist.xquery.functions.util.UtilModule"/>
            <module uri="http://exist-db.org/xquery/request" class="org.exist.xquery.functions.request.RequestModule"/>
          </builtin-modules>
        </xquery>
      </exist>""";

  private ExistServer() {}

  public static void main(String[] arguments) {
    try {
      Path folder = Path.of(arguments[0]);
      Files.createDirectories(folder.resolve("data"));
      Files.writeString(folder.resolve("conf.xml"), CONFIGURATION);
      System.setProperty("exist.home", folder.toString());
      ServletContextHandler context = new ServletContextHandler(ServletContextHandler.SESSIONS);
      context.setContextPath("/exist");
      context.setResourceBase(folder.toString());
      ServletHolder rest = context.addServlet(EXistServlet.class, "/rest/*");
      rest.setInitParameter("configuration", "conf.xml");
      rest.setInitParameter("basedir", "/");
      rest.setInitParameter("start", "true");
      rest.setInitOrder(1);
      Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
      server.setHandler(context);
      server.start();
      Files.move(
          Files.writeString(
              folder.resolve("starting"),
              "http://127.0.0.1:" + server.getURI().getPort() + "/exist/rest"),
          folder.resolve("address"));
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (Exception e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
