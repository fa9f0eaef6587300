package io.lagwise.cli;

import io.lagwise.analysis.Method;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import io.lagwise.output.Manifest;
import io.lagwise.run.Methods;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The entry point, for the launcher, {@code java -jar} and spark-submit. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int code = run(Methods.ALL, out, err, false, arguments);
        awaitErrorFilter();
        // In a cluster's driver, an exit with 0 would be taken for a crash.
        if (code != 0) {
            System.exit(code);
        }
    }

    /**
     * The launcher passes the error stream through a child process, which drops a warning of the JVM. Closing the
     * stream ends that child; waiting for it means that all is written when this process has ended.
     */
    private static void awaitErrorFilter() {
        Long filter = Long.getLong("lagwise.filter");
        if (filter != null) {
            System.err.close();

            // An ended child that no one has reaped still counts as alive, but it has no command.
            for (int millis = 0;
                    millis < 1000
                            && (ProcessHandle.of(filter)
                                    .flatMap(child -> child.info().command())
                                    .isPresent());
                    millis++) {
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    /** Runs a command and returns its exit code. Where it needs Spark, an active session is used, and left running. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(Methods.ALL, out, err, true, arguments);
    }

    static int run(List<Method> methods, PrintWriter out, PrintWriter err, boolean embedded, String... arguments) {
        Secrets secrets = secrets(arguments);
        Terminal terminal = new Terminal(out, err, secrets, embedded);
        try {
            requireDecoded(arguments);
            return execute(commands(methods), terminal, arguments);

        } catch (Exception | Error e) {
            return Failures.brokenRun(e, secrets.guard(err), List.of(arguments).contains("--verbose"));
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /** In the order of the help. */
    static List<Command> commands(List<Method> methods) {
        return Stream.concat(
                        methods.stream().map(AnalysisCommand::new),
                        Stream.of(new SimulateCommand(), new RunCommand(methods)))
                .toList();
    }

    private static int execute(List<Command> commands, Terminal terminal, String... arguments) throws IOException {
        List<String> words = List.of(arguments);
        List<String> beforeOperands =
                words.stream().takeWhile(word -> !word.equals("--")).toList();
        Optional<Command> named = commands.stream()
                .filter(command -> words.indexOf(command.name()) == 0)
                .findFirst();
        if (beforeOperands.contains("--help") || beforeOperands.contains("-h")) {
            named.map(Help::of).orElseGet(() -> Help.of(commands)).forEach(terminal.out()::println);
            return 0;
        }
        if (beforeOperands.contains("--version") || beforeOperands.contains("-V")) {
            terminal.out().println("lagwise " + Manifest.programVersion());
            return 0;
        }
        Command command = named.orElseThrow(() -> new UsageException((words.isEmpty()
                        ? "name a command"
                        : "there is no command '" + words.get(0) + "'. The nearest is "
                                + Spelling.nearest(
                                                words.get(0),
                                                commands.stream()
                                                        .map(Command::name)
                                                        .toList(),
                                                1)
                                        .get(0))
                + "\nSee 'lagwise --help'."));
        Words call = Words.of(command, words.subList(1, words.size()));
        return command.run(call.operands(), call.arguments(), terminal);
    }

    private static Secrets secrets(String... arguments) {
        Secrets secrets = new Secrets();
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
        return secrets;
    }

    /** Under the C locale Java loses every accent in an argument, and a folder would get a garbled name. */
    private static void requireDecoded(String... arguments) {
        for (String argument : arguments) {
            if (argument.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
                throw new UsageException("this locale cannot hold the argument " + argument + ". Set LC_ALL=C.UTF-8");
            }
        }
    }
}
