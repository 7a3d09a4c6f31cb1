package org.poolsweep.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.poolsweep.hocon.Problems;
import org.poolsweep.job.Job;
import org.poolsweep.job.Tracks;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.plugin.Audit;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.Program;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Validates jobs and says what they would cost, without starting Spark. */
@Command(
    name = "check",
    description = "Validates job files, lists their scenarios, and times a pilot of their runs.")
final class CheckCommand implements Callable<Integer> {
  private static final int MOST_SECONDS = 3600;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "JOB", arity = "1..*", description = "Job files.")
  private List<String> locations = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of every job.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--pilot",
      paramLabel = "SECONDS",
      description = "How long to time runs for: 8 unless given. With 0, times are guesses.")
  private double pilot = 8;

  @Mixin private ListOption list;

  @Override
  public Integer call() {
    if (!(pilot >= 0 && pilot <= MOST_SECONDS)) {
      throw new BadInputException("--pilot: is not from 0 to " + MOST_SECONDS + " seconds");
    }
    long start = System.nanoTime();
    List<Job> jobs = new ArrayList<>();
    Problems problems = new Problems();
    locations.forEach(
        file -> problems.check(() -> jobs.addAll(Tracks.load(file, sets, Sources.ANY))));
    problems.throwIfAny();
    PrintWriter err = spec.commandLine().getErr();
    for (Job job : jobs) {
      String where = jobs.size() > 1 ? job.experiment() + ": " : "";
      Warnings.of(job.scenarios()).forEach(line -> err.println("warning: " + where + line));
    }
    err.flush();
    // Loading a large grid takes seconds, which the pilot makes up for with up to half its time.
    double loading = (double) (System.nanoTime() - start) / 1e9;
    Audit programs = PluginScope.current().audit();
    JobListing listing = new JobListing(jobs, Math.max(pilot / 2, pilot - loading), list);
    List<String> failures = listing.failures();
    failures.forEach(err::println);
    served(jobs).stream()
        .filter(method -> !programs.hasTried(method))
        .forEach(
            method ->
                err.println(
                    "warning: the pilot never came to "
                        + method
                        + ", so that is untested; try a longer --pilot"));
    programs.faults().forEach(line -> err.println("warning: " + line));
    spec.commandLine().getOut().print(listing.text());
    return failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** The selectors and decoders of programs that the jobs use. */
  private static Set<String> served(List<Job> jobs) {
    Set<String> used = new TreeSet<>();
    for (Scenario scenario : jobs.stream().flatMap(job -> job.scenarios().stream()).toList()) {
      scenario.values().steps().forEach(step -> used.add("the selector " + step.name()));
      Stream.ofNullable(DecoderChoice.of(scenario.values()).plugin())
          .forEach(step -> used.add("the decoder " + step.name()));
    }
    Set<String> offered = new HashSet<>();
    for (Program program : PluginScope.files().programs()) {
      program
          .selectors()
          .forEach(each -> offered.add("the selector " + each.name().toLowerCase(Locale.ROOT)));
      program
          .decoders()
          .forEach(each -> offered.add("the decoder " + each.name().toLowerCase(Locale.ROOT)));
    }
    used.retainAll(offered);
    return used;
  }
}
