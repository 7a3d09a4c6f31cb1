package org.poolsweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;
import org.poolsweep.plugin.ProgramException;
import org.poolsweep.spark.Engine;
import org.poolsweep.spark.SweepException;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.MachineFaults;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the launcher and of {@code spark-submit}. */
@Command(
    name = "poolsweep",
    description = "Benchmarks noisy adaptive group testing, and decodes real pooled tests.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "2:bad input", "1:any other failure"},
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      StatusCommand.class,
      ReportCommand.class,
      ExcerptCommand.class,
      ReplayCommand.class,
      DecodeCommand.class,
      SuggestCommand.class,
      SimulateCommand.class,
      HelpCommand.class,
    })
public final class Main {
  private Main() {}

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Poolsweep " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }

  /** Runs one command and ends the process with its status. */
  public static void main(String[] args) {
    int status =
        execute(
            new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            args);
    // YARN counts a driver that calls System.exit as failed, whatever the status.
    if (status != ExitCode.OK) {
      System.exit(status);
    }
  }

  /** Runs one command and returns its exit status: 0 done, 2 bad input, 1 any other failure. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      CommandLine command =
          PluginOptions.addTo(new CommandLine(new Main()))
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler(Main::badArguments)
              .setExecutionExceptionHandler(Main::failed);
      return isYarnApplicationMaster() ? executeWithSpark(command, args) : command.execute(args);
    } catch (OutOfMemoryError | LinkageError e) {
      boolean lacksSpark =
          String.valueOf(e.getMessage()).matches("(org/apache|com/fasterxml|scala)/.*");
      err.println(
          lacksSpark
              ? "This needs Spark's libraries, and "
                  + e.getMessage()
                  + " is missing: start it with the poolsweep launcher or spark-submit."
              : MachineFaults.explain(e).orElseThrow(() -> e));
      return ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static boolean isYarnApplicationMaster() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * YARN fails a driver that has no SparkContext after {@code spark.yarn.am.waitTime}, or when it
   * ends. So one starts before anything else, whatever the command.
   */
  private static int executeWithSpark(CommandLine command, String[] args) {
    try (Engine engine = new Engine(null)) {
      engine.start();
      return command.execute(args);
    } catch (SweepException e) {
      command.getErr().println(e.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  private static int badArguments(ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println(problem.getMessage());
      UnmatchedArgumentException.printSuggestions(problem, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  private static int failed(Exception failure, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    if (failure instanceof BadInputException bad) {
      bad.problems().forEach(err::println);
      return ExitCode.USAGE;
    } else if (failure instanceof SweepException
        || failure instanceof ProgramException
        || failure instanceof IOException) {
      err.println(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    } else {
      MachineFaults.explain(failure)
          .ifPresentOrElse(err::println, () -> failure.printStackTrace(err));
    }
    return ExitCode.SOFTWARE;
  }
}
