package org.poolsweep.plugin;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.poolsweep.simulation.Run;
import org.poolsweep.text.BadInputException;

/**
 * The process that started this one, as Python's {@code Simulator} does. It is put the requests of
 * a program, one JSON object a line. It answers each as a program would, or else starts another run
 * with {@code {"reset": NUMBER}}. It is also sent {@code {"error": TEXT}} for an answer that it
 * must give again, and {@code {"end": ...}} after a run.
 */
public final class Caller {
  /** Leaves a run, for the one of this number or, with 0, for good. */
  private static final class Reset extends RuntimeException {
    private static final long serialVersionUID = 1;
    final long run;

    Reset(long run) {
      super(null, null, false, false);
      this.run = run;
    }
  }

  private final BufferedReader in;
  private final PrintWriter out;

  public Caller(BufferedReader in, PrintWriter out) {
    this.in = in;
    this.out = out;
  }

  /** The given plugins, and the caller's own selector and decoder of this name. */
  public PluginFiles among(PluginFiles others, String name, List<String> wants) {
    try {
      Map<String, Object> hello =
          Map.of("selectors", name, "decoders", name, "wants", Map.of(name, wants));
      return others.with(Program.of(this, Hello.of(new Gson().toJsonTree(hello))));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the simulator's method " + e.getMessage());
    }
  }

  /** Plays the runs that it asks for, until its input ends. */
  public void serve(LongFunction<Run> runs) {
    long number = nextRun("{\"ready\":true}");
    while (number > 0) {
      try {
        number = nextRun(Requests.ending(runs.apply(number)));
      } catch (Reset reset) {
        number = reset.run;
      }
    }
  }

  private long nextRun(String line) {
    try {
      return ask(
          new Request(line, "", null),
          answer -> {
            throw new IllegalArgumentException("answered outside a run");
          });
    } catch (Reset reset) {
      return reset.run;
    }
  }

  <T> T ask(Request request, Function<JsonElement, T> reader) {
    for (String line = request.line(); ; ) {
      out.println(line);
      out.flush();
      try {
        String answer = in.readLine();
        if (answer == null || answer.startsWith("{\"reset\"")) {
          throw new Reset(answer == null ? 0 : Answers.field(answer, "reset").getAsLong());
        }
        return reader.apply(Answers.field(answer, request.field()));
      } catch (IllegalArgumentException e) {
        line = new Gson().toJson(Map.of("error", request.subject() + " " + e.getMessage()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
