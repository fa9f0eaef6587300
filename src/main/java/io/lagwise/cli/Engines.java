package io.lagwise.cli;

import io.lagwise.engine.local.LocalEngine;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.run.Context;
import io.lagwise.run.Engine;
import io.lagwise.run.Progress;
import io.lagwise.run.RunKeys;
import java.io.IOException;

/**
 * Chooses the engine. {@code auto} tries the local one, which refuses what it cannot do before it reads a row or
 * writes a file, and then Spark.
 */
final class Engines {
    /** Text of this share of the heap fits easily, with its rows, its grid and its results. */
    private static final int HEAP_SHARES = 16;

    private Engines() {}

    static <T> T run(Arguments run, Terminal terminal, Work<T> work) throws IOException {
        run.all(RunKeys.CONF).forEach(setting -> terminal.secrets().learn(setting.getKey(), setting.getValue()));
        RunKeys.EngineChoice choice = run.get(RunKeys.ENGINE);
        if (choice == RunKeys.EngineChoice.LOCAL) {
            return onLocal(run, terminal, work);
        }
        if (choice == RunKeys.EngineChoice.SPARK || (onCluster(terminal) && sparkPresent())) {
            if (!sparkPresent()) {
                throw withoutSpark("--engine spark");
            }
            return onSpark(run, terminal, work);
        }
        try {
            return on(new LocalEngine(Runtime.getRuntime().maxMemory() / HEAP_SHARES), run, terminal, work);
        } catch (UsageException e) {
            if (!e.remedy().equals(LocalEngine.USE_SPARK)) {
                throw e;
            }
        }
        return sparkPresent() ? onSpark(run, terminal, work) : onLocal(run, terminal, work);
    }

    /** With no limit on size. */
    private static <T> T onLocal(Arguments run, Terminal terminal, Work<T> work) throws IOException {
        try {
            return on(new LocalEngine(Long.MAX_VALUE), run, terminal, work);
        } catch (UsageException e) {
            throw e.remedy().equals(LocalEngine.USE_SPARK) && !sparkPresent()
                    ? withoutSpark(String.valueOf(e.getMessage()))
                    : e;
        }
    }

    private static UsageException withoutSpark(String need) {
        return new UsageException(need
                + ": for that, start lagwise by its launcher or by spark-submit, since the jar alone has no Spark");
    }

    /** Looks without loading a class. */
    private static boolean sparkPresent() {
        return Engines.class.getResource("/org/apache/spark/SparkConf.class") != null;
    }

    /** Whether Spark or Hadoop has been set up, so that a plain path may not be local. */
    private static boolean onCluster(Terminal terminal) {
        return System.getenv("HADOOP_CONF_DIR") != null
                || System.getProperties().stringPropertyNames().stream().anyMatch(key -> key.startsWith("spark."))
                || (terminal.embedded() && sparkPresent() && SparkEngine.sessionReachesOut());
    }

    private static <T> T onSpark(Arguments run, Terminal terminal, Work<T> work) throws IOException {
        return on(SparkEngine.onDemand(run, terminal.secrets().guard(terminal.err())), run, terminal, work);
    }

    private static <T> T on(Engine chosen, Arguments run, Terminal terminal, Work<T> work) throws IOException {
        boolean quiet = run.get(RunKeys.QUIET);
        Progress progress = new Progress();
        try (Engine engine = chosen;
                ProgressLine line = new ProgressLine(
                        progress::line, terminal.err(), ProgressLine.onTerminal() && !run.get(RunKeys.VERBOSE))) {
            if (!quiet) {
                line.start();
            }
            return work.run(new Context(engine, progress, quiet ? notice -> {} : terminal.err()::println));
        }
    }

    /** What a command does once it has an engine. It may be tried again. */
    interface Work<T> {
        T run(Context context) throws IOException;
    }
}
