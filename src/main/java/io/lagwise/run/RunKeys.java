package io.lagwise.run;

import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.output.Format;
import java.util.List;
import java.util.Map;

/** The options of a whole run: where it goes, what it runs on, and how much it says. */
public final class RunKeys {
    /** The values of {@code --engine}. */
    public enum EngineChoice {
        AUTO,
        LOCAL,
        SPARK
    }

    public static final Option<String> OUT =
            Option.text("out", "DIR", "Where results go.").byDefault("results");
    public static final Option<Format> FORMAT =
            Option.choice("format", "FORMAT", Format.class, "csv or parquet.").byDefault(Format.CSV);
    public static final Option<Boolean> STRICT = Option.flag("strict", "Exit with 1 if any station fails.");
    public static final Option<Long> SEED =
            Option.large("seed", "N", "The seed of anything random.").byDefault(1L);
    public static final Option<Boolean> NO_REPORT = Option.flag("no-report", "Write no report.html.");
    public static final Option<EngineChoice> ENGINE = Option.choice(
                    "engine",
                    "ENGINE",
                    EngineChoice.class,
                    "local (threads), spark, or auto: local for local text and workbooks that fit easily in the heap.")
            .byDefault(EngineChoice.AUTO);
    public static final Option<String> MASTER =
            Option.text("master", "URL", "Spark's master. Default: local[*], on loopback.");
    public static final Option<Map.Entry<String, String>> CONF = Option.settings("conf", "K=V", "A Spark setting.");
    public static final Option<Boolean> VERBOSE = Option.flag("verbose", "Show Spark's log and stack traces.");
    public static final Option<Boolean> QUIET = Option.flag("quiet", "Print errors only.");

    /** All of them. */
    public static final OptionGroup GROUP =
            new OptionGroup("Run", List.of(OUT, FORMAT, STRICT, SEED, NO_REPORT, ENGINE, MASTER, CONF, VERBOSE, QUIET));

    /** Those that the analyses of one job cannot differ in. */
    public static final List<Option<?>> WHOLE_JOB = List.of(OUT, NO_REPORT, ENGINE, MASTER, CONF, VERBOSE, QUIET);

    private RunKeys() {}
}
