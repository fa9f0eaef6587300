package io.lagwise.inspect;

import io.lagwise.analysis.Shell;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command with which {@code inspect} ends: one that would run on the same data. */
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
}
