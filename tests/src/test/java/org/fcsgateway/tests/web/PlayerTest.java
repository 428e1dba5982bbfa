package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.files.Shelf;
import org.fcsgateway.tests.files.Specimens;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page plays a hit and a token from another host. The recording is silence. */
@Slow
class PlayerTest {
  private static final int RATE = 8000;

  private static byte[] silence(int seconds) throws IOException {
    ByteArrayOutputStream wave = new ByteArrayOutputStream();
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(new byte[2 * RATE * seconds]),
            new AudioFormat(RATE, 16, 1, true, false),
            (long) RATE * seconds),
        AudioFileFormat.Type.WAVE,
        wave);
    return wave.toByteArray();
  }

  /** A browser only seeks where ranges are served. */
  private static HttpServer host(byte[] wave, AtomicInteger calls) throws IOException {
    HttpServer host =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    host.createContext(
        "/",
        request -> {
          calls.incrementAndGet();
          int from =
              Integer.parseInt(
                  request.getRequestHeaders().getFirst("Range").replaceAll("bytes=|-.*", ""));
          request
              .getResponseHeaders()
              .add("Content-Range", "bytes " + from + "-" + (wave.length - 1) + "/" + wave.length);
          request.getResponseHeaders().add("Content-Type", "audio/wav");
          request.sendResponseHeaders(206, wave.length - from);
          request.getResponseBody().write(wave, from, wave.length - from);
          request.close();
        });
    host.start();
    return host;
  }

  private static void awaitPlayed(Browser browser, double from, double to) {
    Programs.await(
        "it has played from " + from + " to " + to,
        () ->
            Boolean.TRUE.equals(
                browser
                    .driver()
                    .executeScript(
                        "const a = document.querySelector('audio'); return a.paused && a.played.length == 1 && Math.abs(a.played.start(0) - arguments[0]) < 0.05"
                            + " && a.currentTime >= arguments[1] && a.currentTime < arguments[1] + 2",
                        from,
                        to)));
  }

  @Test
  void playsTheStretchOfAHitAndOfAToken(@TempDir Path folder) throws IOException {
    AtomicInteger calls = new AtomicInteger();
    HttpServer host = host(silence(20), calls);
    String address = "'http://127.0.0.1:" + host.getAddress().getPort() + "/{media}#t=";
    try (Browser browser = Browser.start(folder);
        Shelf shelf = new Shelf(folder).put("wald.eaf", Specimens.ELAN)) {
      shelf.serve(
          "link: "
              + address
              + "{match.start},{match.end}'\nsegment-link: "
              + address
              + "{start},{end}'");
      browser.open(shelf.gateway().url() + "/?type=fcs&query=" + Urls.encode("'Bär' 'schläft'"));
      assertThat(calls).hasValue(0);
      browser.click("#hits > li > .play");
      awaitPlayed(browser, 12.9, 14.25);
      browser.click("#hits summary");
      browser.click(".tokens .play");
      awaitPlayed(browser, 12.5, 12.9);
      assertThat(browser.all("audio")).hasSize(1);
      assertThat(browser.faults()).isEmpty();
      browser.photograph("player");
    } finally {
      host.stop(0);
    }
  }
}
