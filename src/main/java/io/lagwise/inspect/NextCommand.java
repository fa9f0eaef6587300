package io.lagwise.inspect;

import io.lagwise.analysis.Shell;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command with which {@code inspect} ends: one that would run on the same data. */
final class NextCommand {
    private static final Pattern OUTPUT = Pattern.compile(
            "(?i).*(flow|discharge|runoff|abfluss|d.bit|caudal|stage|level|head(?!ing)|pegel|wasserstand|output|response|_00060|^00060).*|q|q[\\W_].*|y");
    private static final Pattern STORE = Pattern.compile("(?i).*(moist|swc|vwc|swe|snow|depth|turbid|conduct|00065).*");
    private static final Pattern INPUT = Pattern.compile(
            "(?i).*(rain|prec|prcp|niederschlag|pluie|lluvia|input|_00045|^00045).*|p|p[\\W_].*|rr|x\\d*");

    /** Counters, batteries, parts of a date, positions and quality flags vary, but nobody wants their response. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "(?i)#|(rec(ord|nbr|num)?|row|id|nr|no|n|count(er)?|seq(uence)?|scan|sample|unnamed.*|year|yr|yyyy|jahr|month|mnth|mon|monat|day|dd|tag|hour|hr|hh|minute|min|sec(ond)?|ms|doy|jday|week|lat(itude)?|lon(gitude)?)\\W*"
                    + "|(.*[\\W_])?(index|flag|qc|qn|cd|quality|id|rssi|timestamp)([\\W_].*)?|.*(batt|vbat|akku|supply|ptemp|panel_?t|qualit(?:ae|ä|é)|dayl).*");

    private NextCommand() {}

    /** The command and the columns for it, guessed from their names; empty if no measurement varies. */
    static List<String> analysis(List<ColumnTotal> totals, long steps) {
        List<String> usable = totals.stream()
                .filter(total ->
                        total.varies() && !BOOKKEEPING.matcher(total.name()).matches())
                .sorted(Comparator.comparing(
                        total -> total.missing() > total.stats().present()))
                .map(ColumnTotal::name)
                .toList();
        if (usable.isEmpty()) {
            return List.of();
        }
        String output = usable.stream()
                .filter(OUTPUT.asMatchPredicate())
                .findFirst()
                .or(() -> usable.stream().filter(STORE.asMatchPredicate()).findFirst())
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
