package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Completed;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Shell;
import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Durations;
import io.lagwise.option.Option;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The command {@code fit} and its options. */
public final class FitCommand implements Method {
    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The output.").required();
    private static final Option<String> X =
            Option.text("x", "COL[,COL...]", "The inputs.").repeatable().required();
    private static final Option<String> TEST_FROM =
            Option.text("test-from", "TIME", "Fit the rows before this time, and score the model on the rest.");

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String purpose() {
        return "Which model of the output does best on rows that it has not seen? Keep it.";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --x rain --y flow --out models";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Y, X, TEST_FROM);
    }

    @Override
    public Analysis analysis(Invocation call) {
        AutoModel.check(call.column(Y), call.columns(X));
        String testFrom = call.arguments().find(TEST_FROM).orElse(null);
        if (testFrom != null) {
            Durations.moment(TEST_FROM.name(), testFrom, call.data().calendar(), ZoneOffset.UTC);
        }
        return new FitAnalysis(call.column(Y), call.columns(X), testFrom, call.remembered());
    }

    @Override
    public Optional<String> next(Invocation call, Completed results) {
        if (results.windowed()
                || call.locations().isEmpty()
                || results.stations().stream().noneMatch(StationRow::ok)) {
            return Optional.empty();
        }
        List<String> words = new ArrayList<>(List.of("./lagwise", "predict"));
        words.addAll(call.sameData(Set.of("--step", "--aggregate", "--derive", "--from", "--to")));
        words.addAll(Shell.option("--model", call.out()));
        words.addAll(Shell.option("--out", call.out().replaceFirst("/*$", "") + "-predicted"));
        return Optional.of(Shell.line(words));
    }
}
