package io.lagwise.cli;

import io.lagwise.analysis.Shell;
import io.lagwise.inspect.ColumnTotal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command with which {@code inspect} ends: one that would run on the same data, safe to paste into a shell. */
final class NextCommand {
    private static final Pattern OUTPUT = Pattern.compile(
            "(?i).*(flow|discharge|runoff|abfluss|d.bit|caudal|stage|level|head|output|response|_00060).*|q|q[\\W_].*|y");
    private static final Pattern INPUT =
            Pattern.compile("(?i).*(rain|prec|prcp|niederschlag|pluie|lluvia|input|_00045).*|p|p[\\W_].*|rr|x\\d*");

    /** Row counters and quality flags vary, but nobody wants their response. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "(?i)#|(record|row|id|no|year|month|day|hour|minute|doy)|(.*[\\W_])?(index|flag|qc|qn|cd|quality)([\\W_].*)?");

    private NextCommand() {}

    /** The command and the columns for it, guessed from their names; empty if no column varies. */
    static List<String> analysis(List<ColumnTotal> totals, long steps) {
        List<String> names = totals.stream()
                .filter(ColumnTotal::varies)
                .sorted(Comparator.comparing((ColumnTotal total) ->
                                BOOKKEEPING.matcher(total.name()).matches())
                        .thenComparing(total -> total.missing() > total.stats().present()))
                .map(ColumnTotal::name)
                .toList();
        List<String> measured =
                names.stream().filter(BOOKKEEPING.asMatchPredicate().negate()).toList();
        List<String> usable = measured.isEmpty() ? names : measured;
        if (usable.isEmpty()) {
            return List.of();
        }
        String output = usable.stream()
                .filter(OUTPUT.asMatchPredicate())
                .findFirst()
                .or(() -> usable.stream()
                        .filter(INPUT.asMatchPredicate().negate())
                        .skip(usable.stream().anyMatch(INPUT.asMatchPredicate()) ? 0 : 1)
                        .findFirst())
                .orElse(usable.get(usable.size() - 1));
        List<String> others =
                usable.stream().filter(name -> !name.equals(output)).toList();
        if (others.isEmpty()) {
            return join(List.of("noise"), Shell.option("--y", output), Shell.option("--max-embedding", "3"));
        }
        String input =
                others.stream().filter(INPUT.asMatchPredicate()).findFirst().orElse(others.get(0));
        long lags = Math.max(1, Math.min(60, steps / 20));
        return join(
                List.of("irf"),
                join(Shell.option("--x", input), Shell.option("--y", output), List.of()),
                Shell.option("--lags", "0.." + lags));
    }

    private static List<String> join(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }

    /** The options of reading and gridding that the user gave, but for those left out. */
    static List<String> carried(CommandSpec command, Set<String> leftOut) {
        Set<String> names = command.mixins().values().stream()
                .filter(mixin -> mixin.userObject() instanceof ReadingFlags || mixin.userObject() instanceof GridFlags)
                .flatMap(mixin -> mixin.options().stream())
                .map(CommandLine.Model.OptionSpec::longestName)
                .collect(Collectors.toSet());
        List<String> words = new ArrayList<>();
        for (CommandLine.Model.OptionSpec given : command.options()) {
            String name = given.longestName();
            if (names.contains(name) && !leftOut.contains(name)) {
                for (String value : given.originalStringValues()) {
                    words.addAll(given.arity().max() == 0 ? List.of(name) : Shell.option(name, value));
                }
            }
        }
        return words;
    }

    /** The line to type. {@code analysis} is the command's name, then its options. */
    static String line(List<String> analysis, List<String> data, List<String> options) {
        return Shell.line(Stream.of(
                        Stream.of("./lagwise", analysis.get(0)),
                        data.stream().map(path -> path.startsWith("-") ? "./" + path : path),
                        options.stream(),
                        analysis.stream().skip(1))
                .flatMap(words -> words)
                .toList());
    }
}
