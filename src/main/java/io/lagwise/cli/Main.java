package io.lagwise.cli;

import io.lagwise.output.Manifest;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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
    private static final List<String> COMMANDS =
            List.of("Inspect", "Irf", "Arx", "Nsmap", "Noise", "Pulse", "Diagnose", "Simulate", "Run");

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int code = run(out, err, arguments);
        // In a cluster's driver, an exit with 0 would be taken for a crash.
        if (code != 0) {
            System.exit(code);
        }
    }

    /** Runs a command and returns its exit code. An active Spark session is used, and left running. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        int code = commandLine().setOut(out).setErr(err).execute(arguments);
        out.flush();
        err.flush();
        return code;
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        for (String name : COMMANDS) {
            try {
                line.addSubcommand(Class.forName("io.lagwise.cli." + name + "Command"));
            } catch (ClassNotFoundException e) {
                continue;
            }
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Failures::wrongCall)
                .setExecutionExceptionHandler(Failures::brokenRun);
    }

    /** Answers {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"lagwise " + Manifest.programVersion()};
        }
    }
}
