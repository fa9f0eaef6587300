package io.lagwise.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides from a survey whether a station's rows go on their own grid, into bins, or nowhere. */
final class GridChoice {
    /** So many intervals show a step that chance would not. */
    private static final int TELLING = 8;

    private final Survey survey;
    private final Rules rules;
    private final Stamps stamps;
    private final Rhythm pooled;
    private final List<String> warnings = new ArrayList<>();

    /** Files with no value in the columns read, beside others that have some. They have no say. */
    private final Set<Integer> idle = new HashSet<>();

    /** The files that have a step of their own. */
    private final SortedMap<Integer, Rhythm> files = new TreeMap<>();

    GridChoice(Survey survey, Rules rules, List<String> earlierWarnings) {
        warnings.addAll(earlierWarnings);
        this.survey = survey;
        this.rules = rules;
        this.stamps = Objects.requireNonNull(survey.stamps(Survey.POOLED, Survey.ALL_ROWS));
        List<Integer> holding = survey.held().entrySet().stream()
                .filter(file -> !file.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        if (!holding.isEmpty()) {
            idle.addAll(survey.held().keySet());
            holding.forEach(idle::remove);
        }
        this.pooled = rhythm(holding.size() == 1 && !idle.isEmpty() ? holding.get(0) : Survey.POOLED);
        if (holding.size() > 1) {
            boolean alike = holding.stream().map(survey.held()::get).distinct().count() == 1;
            for (int source : holding) {
                Rhythm own = rhythm(source);
                if (own.regular() && own.evident(alike ? TELLING : 2)) {
                    files.put(source, own);
                }
            }
            // Rows that were dealt out in turn, as parallel writers do, make one record and not several coarse ones.
            if (alike
                    && pooled.regular()
                    && pooled.usual() >= Rhythm.ENOUGH
                    && files.values().stream()
                            .allMatch(own -> own.lattice().step()
                                    > 1.5 * pooled.lattice().step())) {
                files.clear();
            }
        }
    }

    /** That of all rows, unless empty ones (a logger's events, or a file of other columns) would spoil it. */
    private Rhythm rhythm(int source) {
        Stamps valued = survey.stamps(source, Survey.ROWS_WITH_VALUES);
        if (valued != null && source == Survey.POOLED && !idle.isEmpty()) {
            return Rhythm.of(valued, rules.origin());
        }
        Rhythm all = Rhythm.of(Objects.requireNonNull(survey.stamps(source, Survey.ALL_ROWS)), rules.origin());
        if (all.regular() || valued == null) {
            return all;
        }
        Rhythm some = Rhythm.of(valued, rules.origin());
        return some.intervals() > 0 && some.fit() >= all.fit() ? some : all;
    }

    Grid grid() {
        Span step = rules.step();
        if (step != null) {
            return binned(step);
        }
        if (files.size() < 2) {
            return onOwnGrid();
        }
        Comparator<Integer> byStep =
                Comparator.comparingDouble(source -> lattice(source).step());
        int fine = Collections.min(files.keySet(), byStep);
        int coarse = Collections.max(files.keySet(), byStep);
        Span common = Span.of(lattice(coarse));
        if (!lattice(fine).sameStep(lattice(coarse))) {
            throw rules.resample(
                    "its files have different steps (" + lattice(fine).axis().describeLag(1) + " in " + place(fine)
                            + ", " + lattice(coarse).axis().describeLag(1) + " in " + place(coarse) + ")",
                    common.text());
        }
        boolean inPhase = pooled.lattice().sameStep(lattice(coarse))
                && files.keySet().stream().allMatch(source -> holds(pooled.lattice(), source));
        if (inPhase) {
            return onOwnGrid();
        }
        int first = files.firstKey();
        int other = files.keySet().stream()
                .filter(source -> !holds(lattice(first), source))
                .findFirst()
                .orElse(files.lastKey());
        warnings.add("its files are stamped at different times within the step (" + example(first) + ", "
                + example(other) + "), so they were put into intervals of "
                + lattice(coarse).axis().describeLag(1));
        return binned(common);
    }

    private Lattice lattice(int source) {
        return Objects.requireNonNull(files.get(source)).lattice();
    }

    private String example(int source) {
        return lattice(source).axis().describe(0) + " in " + place(source);
    }

    /** The file, and the variable too where the file is a long table. */
    private String place(int source) {
        String file = rules.file(source);
        return Collections.frequency(rules.origin().files(), file) == 1
                ? file
                : "'"
                        + rules.name(Objects.requireNonNull(survey.held().get(source))
                                .nextSetBit(0)) + "' of " + file;
    }

    /** Whether most stamps of a file are near a grid. */
    private boolean holds(Lattice lattice, int source) {
        double[] sample = Objects.requireNonNull(survey.stamps(source, Survey.ROWS_WITH_VALUES))
                .sample();
        return Arrays.stream(sample)
                        .filter(time -> lattice.near(lattice.offset(time)))
                        .count()
                >= Rhythm.ENOUGH * sample.length;
    }

    private Grid onOwnGrid() {
        boolean sums = IntStream.range(0, rules.width()).anyMatch(c -> rules.aggregate(c) == GridOptions.Aggregate.SUM);
        if (sums
                && pooled.evident(TELLING)
                && pooled.shortest()
                        < (1 - 2 * Lattice.TOLERANCE) * pooled.lattice().step()) {
            warnings.add("some rows lie between the regular stamps, so all were put into intervals of "
                    + pooled.lattice().axis().describeLag(1));
            return binned(Span.of(pooled.lattice()));
        }
        double wide = Math.max(pooled.wide(), pooled.lattice().step());
        return new Grid(rules, new Snapping(rules, pooled.lattice(), idle), warnings, wide);
    }

    private Grid binned(Span step) {
        Lattice bins = Lattice.bins(step, rules.origin(), stamps.first());
        Map<Integer, Binning.Cadence> cadences = new HashMap<>();
        Set<String> unchecked = new TreeSet<>();
        boolean due = (pooled.regular() && pooled.intervals() > 0 || pooled.evident(TELLING))
                && !(pooled.intervals() >= TELLING && pooled.sporadic());
        Bin.Due[] pooledSums = sums(Survey.POOLED, due ? pooled.lattice() : null);
        survey.held().forEach((source, columns) -> {
            Rhythm rhythm = files.getOrDefault(source, pooled);
            // Moving stamps undoes jitter. Where they are exact, one that is near a step is another reading.
            // Nor may a monthly reading move by days, where the user asks for days.
            boolean moves = rhythm.regular()
                    && rhythm.intervals() >= TELLING
                    && Lattice.TOLERANCE * rhythm.lattice().step() <= bins.step() / 2
                    && (rhythm.exact() < Rhythm.ENOUGH
                            || rhythm.shortest()
                                    > 2 * Lattice.TOLERANCE * rhythm.lattice().step());
            Bin.Due[] sums =
                    files.containsKey(source) ? sums(source, rhythm.sporadic() ? null : rhythm.lattice()) : pooledSums;
            cadences.put(source, new Binning.Cadence(moves ? rhythm.lattice() : null, sums));
            columns.stream()
                    .filter(c -> rules.aggregate(c) == GridOptions.Aggregate.SUM && sums[c] == null)
                    .forEach(c -> unchecked.add(rules.name(c)));
        });
        unchecked.forEach(name -> warnings.add(
                "'" + name + "' has no regular step, so its sums could not be checked for missing readings"));
        Stream.concat(Stream.of(pooled), files.values().stream())
                .filter(rhythm -> rhythm.regular()
                        && rhythm.evident(2)
                        && rhythm.lattice().step() > 1.1 * bins.step())
                .findFirst()
                .ifPresent(rhythm -> warnings.add("--step " + step.text() + " is shorter than the data's step of "
                        + rhythm.lattice().axis().describeLag(1) + ", and the steps between are gaps"));
        return new Grid(
                rules, new Binning(rules, bins, cadences, idle, pooled.lattice().step()), warnings, pooled.wide());
    }

    /** When each summed column's readings are due: a column may be read less often than its file has rows. */
    private Bin.@Nullable Due[] sums(int source, @Nullable Lattice ofRows) {
        Bin.@Nullable Due[] due = new Bin.Due[rules.width()];
        for (int c = 0; c < due.length; c++) {
            Stamps own = survey.stamps(source, c);
            Stamps zeros = survey.stamps(source, Survey.zerosOf(c));
            Lattice lattice = own == null ? ofRows : due(Rhythm.of(own, rules.origin()), zeros, ofRows);
            due[c] = lattice == null ? null : new Bin.Due(lattice, zeros != null);
        }
        return due;
    }

    /** A gauge that reports each tip, and a zero at regular times, has the step of its zeros. */
    private @Nullable Lattice due(Rhythm own, @Nullable Stamps zeros, @Nullable Lattice ofRows) {
        if (zeros != null && (!own.regular() || own.sporadic())) {
            Rhythm beat = Rhythm.of(zeros, rules.origin());
            if (beat.evident(TELLING)
                    && beat.lattice().step() > 0.9 * own.lattice().step()) {
                return beat.regular() ? beat.lattice() : null;
            }
        }
        return own.regular() && own.evident(TELLING) && !own.sporadic() ? own.lattice() : ofRows;
    }
}
