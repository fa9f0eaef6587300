package io.lagwise.cli;

import io.lagwise.fault.UsageException;
import io.lagwise.output.Manifest;
import io.lagwise.output.Secrets;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOError;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point, for the launcher and for spark-submit. */
@Command(
        name = "lagwise",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        description =
                "How each station's output responds to its inputs, whether that is nonlinear or drifting, and how much is noise.",
        footer = {"", "Example:", "  lagwise irf notebooks-data/catchments.csv --x rain --y flow --lags 0..48"})
public final class Main {
    /** The commands, in the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            InspectCommand.class,
            DiagnoseCommand.class,
            IrfCommand.class,
            ArxCommand.class,
            NsmapCommand.class,
            NoiseCommand.class,
            PulseCommand.class,
            SimulateCommand.class,
            RunCommand.class);

    private final Secrets secrets = new Secrets();

    private Main() {}

    public static void main(String[] arguments) {
        takeOverErrorStream();
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int code = run(out, err, arguments);
        // In a cluster's driver, an exit with 0 would be taken for a crash.
        if (code != 0) {
            System.exit(code);
        }
    }

    /**
     * The launcher filters a warning of the JVM out of the error stream, and passes the unfiltered stream under another
     * descriptor. What is written there cannot still be in the filter when the process has ended.
     */
    private static void takeOverErrorStream() {
        Integer number = Integer.getInteger("lagwise.stderr");
        if (number != null) {
            try {
                FileDescriptor descriptor = new FileDescriptor();
                java.lang.reflect.Field field = FileDescriptor.class.getDeclaredField("fd");
                field.setAccessible(true);
                field.setInt(descriptor, number);
                System.setErr(new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8));
            } catch (ReflectiveOperationException | InaccessibleObjectException e) {
                // The filtered stream serves too, a moment later.
                return;
            }
        }
    }

    /** Runs a command and returns its exit code. An active Spark session is used, and left running. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commandLine();
        Secrets secrets = secrets(line.getCommandSpec());
        for (String argument : arguments) {
            String[] setting = argument.replaceFirst("^--[a-z-]+=", "").split("=", 2);
            secrets.learn(argument);
            if (setting.length == 2 && setting[0].startsWith("spark.")) {
                secrets.learn(setting[0], setting[1]);
            }
        }
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith("spark."))
                .forEach(key -> secrets.learn(key, System.getProperty(key, "")));
        boolean verbose = List.of(arguments).contains("--verbose");
        line.setOut(secrets.guard(out))
                .setErr(secrets.guard(err))
                .setParameterExceptionHandler(Failures::wrongCall)
                .setExecutionExceptionHandler(
                        (thrown, command, parsed) -> Failures.brokenRun(thrown, line.getErr(), verbose));
        try {
            requireDecoded(arguments);
            return line.execute(arguments);
        } catch (UsageException | OutOfMemoryError | IOError | org.apache.hadoop.fs.FSError e) {
            return Failures.brokenRun(e, line.getErr(), verbose);
        } finally {
            line.getOut().flush();
            line.getErr().flush();
        }
    }

    /** Under the C locale Java loses every accent in an argument, and a folder would get a garbled name. */
    private static void requireDecoded(String... arguments) {
        for (String argument : arguments) {
            if (argument.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
                throw new UsageException("this locale cannot hold the argument " + argument + ". Set LC_ALL=C.UTF-8");
            }
        }
    }

    /** The secrets of the call to which a command belongs. */
    static Secrets secrets(CommandSpec command) {
        return ((Main) command.root().userObject()).secrets;
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        COMMANDS.forEach(line::addSubcommand);
        return configured(line);
    }

    /** The rules of parsing, for the command line and for job files. */
    static CommandLine configured(CommandLine line) {
        return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    }

    /** Answers {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"lagwise " + Manifest.programVersion()};
        }
    }
}
