package org.poolsweep.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.scenario.Plugins;
import org.poolsweep.text.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** Gives every command {@code --plugin}, and keeps its files in force while the command runs. */
final class PluginOptions {
  private static final String MIXIN = "plugins";

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description =
          "Your own policies or decoders: a .py, .R or .jar file, any program, or a folder.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--plugin-timeout",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "How long a program may take over one request. Default: 60s.")
  private Duration timeout = PluginFiles.DEFAULT_TIMEOUT;

  static CommandLine addTo(CommandLine main) {
    main.getSubcommands().values().stream()
        .filter(command -> !command.getCommandSpec().helpCommand())
        .forEach(command -> command.addMixin(MIXIN, new PluginOptions()));
    return main.setExecutionStrategy(PluginOptions::execute);
  }

  @SuppressWarnings("try") // The scope acts through the thread.
  private static int execute(ParseResult parsed) {
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    } else if (!(command.getMixins().get(MIXIN) instanceof PluginOptions options)) {
      return new RunLast().execute(parsed);
    } else {
      try (PluginScope scope = Plugins.open(options.files, Sources.ANY, options.timeout)) {
        return new RunLast().execute(parsed);
      } catch (BadInputException e) {
        throw new ExecutionException(command, "--plugin", e);
      }
    }
  }
}
