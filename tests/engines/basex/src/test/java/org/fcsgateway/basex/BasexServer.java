package org.fcsgateway.basex;

import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.basex.core.Context;
import org.basex.core.cmd.AlterPassword;
import org.basex.core.cmd.CreateUser;
import org.basex.core.cmd.Grant;
import org.basex.http.HTTPContext;
import org.basex.http.rest.RESTServlet;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;

/**
 * Runs BaseX's REST interface on loopback until standard input ends, with the users "admin" and
 * "reader", whose passwords are their names. Takes a folder to work in, and writes the interface's
 * address to the file "address" there.
 */
public final class BasexServer {
  private BasexServer() {}

  public static void main(String[] arguments) {
    try {
      Path folder = Path.of(arguments[0]);
      System.setProperty("org.basex.path", folder.toString());
      ServletContextHandler context = new ServletContextHandler(ServletContextHandler.SESSIONS);
      context.setResourceBase(folder.toString());
      context.setInitParameter("org.basex.httplocal", "true");
      context.addServlet(RESTServlet.class, "/rest/*").setInitOrder(1);
      Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
      server.setHandler(context);
      server.start();
      Context database = HTTPContext.get().context();
      new AlterPassword("admin", "admin").execute(database);
      new CreateUser("reader", "reader").execute(database);
      new Grant("read", "reader").execute(database);
      Files.move(
          Files.writeString(
              folder.resolve("starting"),
              "http://127.0.0.1:" + server.getURI().getPort() + "/rest"),
          folder.resolve("address"));
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (Exception e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
