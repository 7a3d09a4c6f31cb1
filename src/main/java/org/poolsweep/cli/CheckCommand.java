package org.poolsweep.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.poolsweep.job.Job;
import org.poolsweep.job.Jobs;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Validates jobs and says what they would cost, without starting Spark. */
@Command(
    name = "check",
    description = "Validates job files, and lists their scenarios, runs and estimated core-time.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "JOB", arity = "1..*", description = "Job files.")
  private List<String> locations = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of every job.")
  private List<String> sets = new ArrayList<>();

  @Override
  public Integer call() {
    List<Job> jobs = Jobs.loadAll(locations, sets, Sources.ANY);
    PrintWriter out = spec.commandLine().getOut();
    out.println(jobs.stream().map(JobListing::of).collect(joining("\n")).stripTrailing());
    if (jobs.size() > 1) {
      out.println();
      out.println("All jobs, counting shared scenarios once: " + JobListing.total(jobs));
    }
    return ExitCode.OK;
  }
}
