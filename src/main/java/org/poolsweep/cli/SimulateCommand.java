package org.poolsweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.poolsweep.hocon.Source;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import org.poolsweep.plugin.Caller;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.simulation.Experiment;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The Java side of Python's {@code Simulator}. It needs no Spark, and speaks as {@link Caller}
 * says.
 */
@Command(name = "simulate", hidden = true, description = "Plays runs for Python's Simulator.")
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "JOB")
  private String location = "";

  @Option(names = "--text", description = "JOB is not read: the first line is its text, as JSON.")
  private boolean asText;

  @Option(names = "--set", paramLabel = "KEY=VALUE")
  private List<String> sets = new ArrayList<>();

  @Option(names = "--name", required = true)
  private String name = "";

  @Option(names = "--wants")
  private List<String> wants = new ArrayList<>();

  @Override
  @SuppressWarnings("try") // The scope acts through the thread.
  public Integer call() throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Source source =
        asText
            ? Sources.ANY.plus(location, new Gson().fromJson(in.readLine(), String.class))
            : Sources.ANY;
    Caller caller = new Caller(in, spec.commandLine().getOut());
    try (PluginScope scope = Plugins.open(caller.among(PluginScope.files(), name, wants))) {
      List<String> all = new ArrayList<>(List.of("entrants=[]"));
      all.addAll(sets);
      Map<String, String> given = Jobs.given(location, all, source);
      if (!given.containsKey("policy") && !given.getOrDefault("decoder", "").contains(name)) {
        all.add("policy=" + name);
      }
      Job job = Jobs.load(location, all, source);
      if (job.scenarios().size() != 1) {
        throw new BadInputException(
            "%s: has %s, and a simulator plays one; pin the grid's settings with sets"
                .formatted(location, Numbers.plural(job.scenarios().size(), "scenario")));
      }
      Experiment experiment = job.scenarios().get(0).experiment();
      caller.serve(number -> experiment.run(job.seed(), number));
    }
    return ExitCode.OK;
  }
}
