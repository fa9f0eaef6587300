package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.arx.ArxAnalysis;
import io.lagwise.arx.ArxOptions;
import io.lagwise.arx.Criterion;
import io.lagwise.fault.UsageException;
import io.lagwise.series.LagRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code arx}. */
@Command(
        name = "arx",
        description = "What is the smallest model, and what are the delays?",
        footer = {"", "Example:", "  lagwise arx notebooks-data/catchments.csv --x rain --y flow --lags 0..12"})
final class ArxCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The output.")
    private String output = "";

    @Option(
            names = "--x",
            paramLabel = "COL[,COL...]",
            description = "The inputs. Repeatable. With none, the model is purely autoregressive.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--lags",
            paramLabel = "[COL=]A..B",
            description = "The lags to search, in steps, for one input or for all others; a negative one looks ahead."
                    + " Repeatable. Default: 0..10.")
    private List<String> lags = new ArrayList<>();

    @Option(
            names = "--max-ar-order",
            paramLabel = "N",
            description = "The most lags of the output itself. Default: 10.")
    private int maxArOrder = 10;

    @Option(
            names = "--criterion",
            paramLabel = "mdl|aic|f-test",
            description = "How to choose among models. Default: mdl.")
    private String criterion = "mdl";

    @Option(names = "--significance", paramLabel = "P", description = "The level of f-test. Default: 0.05.")
    private double significance = 0.05;

    @Option(names = "--keep-all", description = "Report the maximal model, with nothing dropped.")
    private boolean keepAll;

    @Option(
            names = "--refine",
            description = "Search again with each range cut shorter than its response, and keep the better model.")
    private boolean refine;

    @Option(names = "--horizon", paramLabel = "N", description = "The last lag of the responses. Default: 60.")
    private int horizon = 60;

    @Option(
            names = "--predictions",
            description = "Also write the output as predicted one step ahead, and as simulated.")
    private boolean predictions;

    @Override
    Analysis analysis(ColumnNames columns) {
        ArxOptions options = ranges(columns)
                .withMaxArOrder(maxArOrder)
                .withCriterion(Criterion.parse(criterion))
                .withSignificance(significance)
                .withKeepAll(keepAll)
                .withRefine(refine)
                .withHorizon(horizon)
                .withPredictions(predictions);
        return new ArxAnalysis(columns.require("--y", output), columns.requireAll("--x", inputs), options);
    }

    private ArxOptions ranges(ColumnNames columns) {
        ArxOptions options = null;
        Map<String, LagRange> own = new LinkedHashMap<>();
        for (String part :
                lags.stream().flatMap(argument -> parts(argument, columns)).toList()) {
            int equals = part.lastIndexOf('=');
            LagRange range = range(part.substring(equals + 1));
            if (equals >= 0) {
                String input = columns.require("--lags", part.substring(0, equals));
                if (own.put(input, range) != null) {
                    throw new UsageException("--lags: '" + input + "' has two ranges: give it one");
                }
            } else if (options == null) {
                options = ArxOptions.lags(range.first(), range.last());
            } else {
                throw new UsageException("--lags: two ranges name no input: write COL=A..B for an input's own range");
            }
        }
        options = options == null ? ArxOptions.defaults() : options;
        for (Map.Entry<String, LagRange> entry : own.entrySet()) {
            options = options.withLags(
                    entry.getKey(), entry.getValue().first(), entry.getValue().last());
        }
        return options;
    }

    /** Splits at commas, unless they belong to a column's name. */
    private static Stream<String> parts(String argument, ColumnNames columns) {
        int equals = argument.lastIndexOf('=');
        boolean whole = equals >= 0
                && argument.indexOf(',', equals) < 0
                && columns.find(argument.substring(0, equals)).isPresent();
        return whole ? Stream.of(argument) : Arrays.stream(argument.split(",", -1));
    }

    private static LagRange range(String text) {
        try {
            return LagRange.parse(text);
        } catch (UsageException e) {
            throw new UsageException("--lags: " + e.getMessage());
        }
    }
}
