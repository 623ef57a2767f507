package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.Converters;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The parser of the command line, with every command. */
@Command(
    name = "scanwire",
    description = "Compresses scan patterns, generates their decoder, and plays the test.",
    footer = {
      "%nStart with:",
      "  scanwire run patterns.cubes",
      "%nExit codes: 0 pass, 1 the chip failed, 2 bad usage or input, 3 a link or tool failed."
    },
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class)
public final class Commands {
  private static final Map<String, Supplier<Job>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("run", RunCommand::new);
    COMMANDS.put("encode", EncodeCommand::new);
    COMMANDS.put("decode", DecodeCommand::new);
    COMMANDS.put("compare", CompareCommand::new);
    COMMANDS.put("analyse", AnalyseCommand::new);
    COMMANDS.put("cosim", CosimCommand::new);
    COMMANDS.put("hdl", HdlCommand::new);
    COMMANDS.put("serve", ServeCommand::new);
    COMMANDS.put("probe", ProbeCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("inspect", InspectCommand::new);
    COMMANDS.put("convert", ConvertCommand::new);
    COMMANDS.put("atpg", AtpgCommand::new);
    COMMANDS.put("faultsim", FaultsimCommand::new);
    COMMANDS.put("relax", RelaxCommand::new);
    COMMANDS.put("synth", SynthCommand::new);
    COMMANDS.put("pipeline", PipelineCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Commands.class.getPackage().getImplementationVersion();
      return new String[] {"scanwire " + Objects.toString(version, "(not packaged)")};
    }
  }

  private Commands() {}

  /** The parser for all commands. */
  public static CommandLine commandLine() {
    return commandLine(COMMANDS.keySet(), true);
  }

  /** Setting a command up is most of the start-up time, so the others are at most listed. */
  private static CommandLine commandLine(Collection<String> wanted, boolean listed) {
    CommandLine line = new CommandLine(new Commands());

    COMMANDS.forEach(
        (name, job) -> {
          if (wanted.contains(name)) {
            line.addSubcommand(name, job.get());
          } else if (listed) {
            CommandSpec entry = CommandSpec.create();
            entry
                .usageMessage()
                .description(job.get().getClass().getAnnotation(Command.class).description());
            line.addSubcommand(name, entry);
          }
        });
    line.setExpandAtFiles(false).setUsageHelpWidth(100);
    line.setParameterExceptionHandler(Commands::badUsage);
    Converters.register(line);
    return line;
  }

  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    CommandLine line =
        commandLine(named ? List.of(args[0]) : List.of(args), !named).setOut(out).setErr(err);
    if (args.length == 0) {
      line.usage(err);
      return Exit.BAD_INPUT;
    }
    int exit = line.execute(args);
    if (out.checkError()) {
      err.println("scanwire: cannot write the result to standard output");
      return Math.max(exit, Exit.BAD_INPUT);
    }
    return exit;
  }

  private static int badUsage(ParameterException error, String[] args) {
    CommandLine line = error.getCommandLine();
    line.getErr().println("scanwire: " + error.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(error, line.getErr());
    line.getErr().println("See: " + line.getCommandSpec().qualifiedName() + " --help");
    if (List.of(args).contains("--json")) {
      new Report()
          .put("error", String.valueOf(error.getMessage()))
          .warnings(List.of())
          .writeJson(line.getOut());
    }
    return Exit.BAD_INPUT;
  }
}
