package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import org.poolsweep.cli.Main;

/** A finished command, run in this JVM with {@link FaultySelector} installed. */
record Command(int status, String out, String err) {
  static final URL PLUGINS = Command.class.getResource("/faulty/");

  static Command of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {PLUGINS}, before)) {
      thread.setContextClassLoader(loader);
      String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
      int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
      return new Command(status, out.toString(), err.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  static Command succeeding(Object... args) {
    Command command = of(args);
    assertThat(command.status).as(command.err).isZero();
    return command;
  }

  /** Expects a status and a message without a stack trace, and returns the message. */
  static String failing(int status, Object... args) {
    Command command = of(args);
    assertThat(command.status).as(command.err).isEqualTo(status);
    assertThat(command.err).doesNotContain("\tat ");
    return command.err;
  }
}
