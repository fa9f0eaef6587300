package io.lagwise.diagnose;

import io.lagwise.analysis.StationRow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Why the owner should look at a station, the most pressing reason first. */
enum Priority {
    FAILED(row -> !row.ok()),
    LASTING_EVENT(row -> row.get(ModelChecks.URGENCY) != null, ModelChecks.URGENCY),
    DEAD(row -> Boolean.FALSE.equals(row.get(Flag.RESPONDS.column()))),
    DRIFTING(Flag.DRIFTING::raised, Drift.SIZE, "drifting_effect"),
    PAST_EVENT(row -> row.number(ModelChecks.EVENTS) > 0, ModelChecks.EVENTS),
    NONLINEAR(Flag.NONLINEAR::raised, ModelChecks.NONLINEAR_SKILL, "nonlinear_effect"),
    WARNING(row -> !row.message().isEmpty()),
    NONE(row -> true, ModelChecks.NONLINEAR_SKILL);

    static final String RANK = "rank";

    private final Predicate<StationRow> applies;
    private final List<String> sizes;

    /** Stations of one priority go by the first of these figures that they have, the largest first. */
    Priority(Predicate<StationRow> applies, String... sizes) {
        this.applies = applies;
        this.sizes = List.of(sizes);
    }

    /** Numbers judged stations from 1. Ties keep their order. */
    static void rank(List<StationRow> stations) {
        record Place(StationRow row, Priority priority, double size) {}
        List<Place> places = stations.stream()
                .map(row -> {
                    Priority priority = Arrays.stream(values())
                            .filter(own -> own.applies.test(row))
                            .findFirst()
                            .orElseThrow();
                    return new Place(
                            row,
                            priority,
                            priority.sizes.stream()
                                    .mapToDouble(row::number)
                                    .filter(size -> !Double.isNaN(size))
                                    .findFirst()
                                    .orElse(0));
                })
                .sorted(Comparator.comparing(Place::priority).thenComparingDouble(place -> -place.size()))
                .toList();
        for (int i = 0; i < places.size(); i++) {
            places.get(i).row().set(RANK, i + 1);
        }
    }
}
