package org.poolsweep.spark;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkException;
import org.jspecify.annotations.Nullable;
import org.poolsweep.analysis.Backend;
import org.poolsweep.analysis.FolderUpdate;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.excerpt.Excerpts;
import org.poolsweep.job.Job;
import org.poolsweep.job.warnings.Warnings;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.study.Results;
import org.poolsweep.text.BadInputException;

/** Brings one results folder up to date, on Spark. */
public final class Sweep {
  private final Engine engine;
  private final Folder folder;
  private final Console console;

  /** Touches neither the folder nor Spark yet. */
  public Sweep(Engine engine, Folder folder, Console console) {
    this.engine = engine;
    this.folder = folder;
    this.console = console;
    engine.reportTo(console::note);
  }

  /**
   * Checks, without changing anything, that jobs of one seed can go into the folder.
   *
   * @throws BadInputException if they cannot
   */
  public void check(List<Job> jobs) throws IOException {
    FolderUpdate.check(folder, jobs);
  }

  /**
   * Simulates the jobs' missing runs, then rebuilds the tables and the report of the whole folder.
   *
   * @param deadline when to stop simulating, if before all is done
   */
  public Results run(List<Job> jobs, @Nullable Instant deadline) throws IOException {
    for (Job job : jobs) {
      Warnings.of(job.scenarios()).forEach(line -> console.note("warning: " + line));
    }
    return onSpark(backend -> FolderUpdate.run(folder, backend, console::note, jobs, deadline));
  }

  /**
   * Rebuilds the tables and the report from the stored runs.
   *
   * @param thresholds replaces the jobs' own for this once, unless empty
   * @param estimator likewise, unless null
   */
  public Results report(List<Double> thresholds, @Nullable Estimator estimator) throws IOException {
    return onSpark(
        backend -> FolderUpdate.report(folder, backend, console::note, thresholds, estimator));
  }

  /** Writes an excerpt of the scenarios that meet some conditions, as given to {@code --where}. */
  public void excerpt(List<String> conditions, Folder target) throws IOException {
    onSpark(backend -> Excerpts.write(folder, conditions, target, backend, console::note));
  }

  private Results onSpark(Concurrently.Action<Backend, Results> work) throws IOException {
    try {
      return work.apply(new SparkBackend(engine, console));
    } catch (Exception e) { // Spark's exceptions are checked, but Scala does not declare them.
      Optional<String> verdict = engine.verdict();
      if (verdict.isPresent()) {
        throw new SweepException(
            Failures.RESUME + "\nThe cluster has ended the application: " + verdict.get(), e);
      } else if (e instanceof SparkException) {
        throw Failures.explain(e);
      }
      throw e;
    }
  }
}
