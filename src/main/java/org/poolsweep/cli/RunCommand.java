package org.poolsweep.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.poolsweep.job.Job;
import org.poolsweep.job.Tracks;
import org.poolsweep.report.Report;
import org.poolsweep.spark.Console;
import org.poolsweep.spark.Engine;
import org.poolsweep.spark.Sweep;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.study.Results;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code poolsweep run}. */
@Command(
    name = "run",
    description = "Simulate the runs that are missing, then write tables, figures and a report.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SparkOptions spark;

  @Parameters(arity = "1..*", paramLabel = "JOB", description = "Job files, by path or Hadoop URI.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder, by path or Hadoop URI. Default: results/<name>.")
  private @Nullable String out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a setting of every job.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description =
          "Stop simulating this long after the start (90s, 45m, 1h30m), and report on what is done.")
  private @Nullable Duration maxTime;

  @Override
  public Integer call() throws IOException {
    Instant deadline = maxTime == null ? null : Instant.now().plus(maxTime);
    Set<String> problems = new LinkedHashSet<>();
    Map<String, List<Job>> folders = jobsByFolder(problems);
    Console console = SparkOptions.console(spec.commandLine().getErr());
    try (Engine engine = spark.engine()) {
      Map<Sweep, List<Job>> sweeps = new LinkedHashMap<>();
      for (var folder : folders.entrySet()) {
        try {
          Sweep sweep = new Sweep(engine, Folder.at(folder.getKey()), console);
          sweep.check(folder.getValue());
          sweeps.put(sweep, folder.getValue());
        } catch (BadInputException e) {
          problems.addAll(e.problems());
        }
      }
      if (!problems.isEmpty()) {
        throw new BadInputException(List.copyOf(problems));
      }
      for (var sweep : sweeps.entrySet()) {
        Results results = sweep.getKey().run(sweep.getValue(), deadline);
        spec.commandLine().getOut().print(Report.text(only(sweep.getValue(), results)));
        spec.commandLine().getOut().flush();
      }
    }
    return ExitCode.OK;
  }

  /** Loads the jobs, and leaves out those that are bad or cannot share their folder. */
  private Map<String, List<Job>> jobsByFolder(Set<String> problems) {
    Map<String, List<Job>> folders = new LinkedHashMap<>();
    Map<List<String>, String> fileOfExperiment = new HashMap<>();
    for (String file : new LinkedHashSet<>(files)) {
      try {
        for (Job job : Tracks.load(file, sets, Sources.ANY)) {
          String folder = out != null ? out : "results/" + job.name();
          List<Job> jobs = folders.computeIfAbsent(folder, key -> new ArrayList<>());
          String rival = fileOfExperiment.putIfAbsent(List.of(folder, job.experiment()), file);
          if (rival != null) {
            problems.add(
                "%s: experiment: '%s' is also the experiment of %s, and both go to %s; give each its own"
                    .formatted(file, job.experiment(), rival, folder));
          } else if (!jobs.isEmpty() && jobs.get(0).seed() != job.seed()) {
            problems.add(
                "%s: seed: is %s, but another job that goes to %s has %s; a folder holds one seed"
                    .formatted(file, job.seed(), folder, jobs.get(0).seed()));
          } else {
            jobs.add(job);
          }
        }
      } catch (BadInputException e) {
        problems.addAll(e.problems());
      }
    }
    return folders;
  }

  /** The folder may hold other experiments, which are in the report but were not asked for now. */
  private static Results only(List<Job> jobs, Results all) {
    return all.only(jobs.stream().map(Job::experiment).toList());
  }
}
