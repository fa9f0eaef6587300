package io.lagwise.diagnose;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Completed;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.option.Option;
import io.lagwise.series.LagRange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The command {@code diagnose} and its options. */
public final class DiagnoseCommand implements Method {
    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The output.").required();
    private static final Option<String> X = Option.text(
                    "x", "COL[,COL...]", "The inputs. With none, the output is judged alone.")
            .repeatable();
    private static final Option<LagRange> LAGS = Option.lags(
                    "lags", "The lags of the response, in steps or as durations (0..30d).")
            .byDefault(new LagRange(0, 60));

    @Override
    public String name() {
        return "diagnose";
    }

    @Override
    public String purpose() {
        return "Which stations are broken, drifting or nonlinear, and what should I run on each?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --x rain --y flow --lags 0..48";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Y, X, LAGS);
    }

    @Override
    public Analysis analysis(Invocation call) {
        LagRange lags = call.arguments().get(LAGS);
        return new DiagnoseAnalysis(
                call.column(Y),
                call.columns(X),
                DiagnoseOptions.lags(lags.first(), lags.last()).withSeed(call.seed()),
                Advice.of(call));
    }

    @Override
    public List<String> closing(Invocation call, Completed results, List<String> usual) {
        List<String> lines = new ArrayList<>(usual);
        BiFunction<String, Boolean, Long> count = (flag, value) -> results.stations().stream()
                .filter(row -> row.ok() && value.equals(row.get(flag)))
                .count();
        long eventful = results.stations().stream()
                .filter(row -> row.ok() && row.number(ModelChecks.EVENTS) > 0)
                .count();
        lines.add("Flagged: "
                + (call.arguments().has(X)
                        ? eventful + " with recent events, " + count.apply("responds", false) + " with no response, "
                        : "")
                + count.apply("drifting", true) + " drifting, " + count.apply("nonlinear", true)
                + " nonlinear. Read the stations in the order of the column rank; advice has a command for each.");
        return lines;
    }
}
