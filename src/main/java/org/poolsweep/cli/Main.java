package org.poolsweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.poolsweep.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the launcher and of {@code spark-submit}. */
@Command(
    name = "poolsweep",
    description = "Benchmarks noisy adaptive group testing, and decodes real pooled tests.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "2:bad input", "1:any other failure"},
    subcommands = {
      CheckCommand.class,
      HelpCommand.class,
    })
public final class Main {
  private Main() {}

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
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(Main::badArguments)
          .setExecutionExceptionHandler(Main::failed)
          .execute(args);
    } finally {
      out.flush();
      err.flush();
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
    }
    failure.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }
}
