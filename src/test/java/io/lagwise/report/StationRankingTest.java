package io.lagwise.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.noise.NoiseAnalysis;
import io.lagwise.noise.NoiseOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StationRankingTest {
    private final StationRanking roster =
            new StationRanking(Networks.STATIONS, Networks.stations(1000), Networks.NOTABILITY);

    @Test
    void failedStationsComeFirstAndThenTheFlaggedByTheirEffects() {
        List<StationRanking.Entry> ranked = roster.ranked();
        assertThat(ranked.subList(0, 100)).allMatch(entry -> entry.marks().equals(Set.of(Mark.FAILED)));
        assertThat(ranked.subList(100, 500)).allMatch(entry -> entry.marks().equals(Set.of(Mark.DEAD)));
        assertThat(ranked.subList(500, 700).stream()
                        .map(entry -> entry.number(entry.row() % 10 == 3 ? "nonlinear_effect" : "drifting_effect"))
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(ranked.subList(700, 1000)).allMatch(entry -> entry.marks().isEmpty());
    }

    @Test
    void manyDeadStationsHideNoOtherKind() {
        List<Integer> notable = roster.notable(40);
        assertThat(notable).hasSize(40).doesNotHaveDuplicates().noneMatch(row -> row % 10 == 9);
        assertThat(notable).filteredOn(row -> row % 10 == 3).hasSizeGreaterThanOrEqualTo(10);
        assertThat(notable).filteredOn(row -> row % 10 == 4).hasSizeGreaterThanOrEqualTo(10);
        assertThat(notable).anyMatch(row -> row % 10 < 3);
        assertThat(notable)
                .contains(roster.ranked().stream()
                        .filter(entry -> entry.marks().contains(Mark.DRIFTING))
                        .max(Comparator.comparingDouble(entry -> entry.number("drifting_effect")))
                        .orElseThrow()
                        .row());
    }

    @Test
    void urgentStationsTakeEveryPlaceAndTheGravestComeFirst() {
        Table table = Table.of("stations", Field.text("station"), Field.text("message"), Field.whole("severity"));
        Rows rows = new Rows(table);
        for (int row = 0; row < 90; row++) {
            rows.add("s" + row, "a warning", row % 9);
        }
        Notability.Rule alert = new Notability.Rule(Mark.ALERT, row -> row.number("severity") > 0, "severity", true);
        StationRanking ranking = new StationRanking(table, rows, new Notability(List.of(alert), List.of()));
        assertThat(ranking.notable(30)).hasSize(30).allMatch(row -> row % 9 >= 6);
        assertThat(ranking.notable(85))
                .hasSize(85)
                .filteredOn(row -> row % 9 > 0)
                .hasSize(80);
    }

    @Test
    void withRoomEveryStationThatHasResultsIsPlotted() {
        assertThat(roster.notable(1000)).hasSize(900);
    }

    @Test
    void anErrorNamedNonlinearIsNoFlag() {
        Table table = Table.of("stations", Field.text("station"), Field.real("nonlinear"));
        Rows rows = new Rows(table);
        rows.add("pure noise", 1.0);
        assertThat(new StationRanking(
                                table,
                                rows,
                                new NoiseAnalysis(
                                                new ColumnNames(List.of("x", "y")),
                                                "y",
                                                List.of("x"),
                                                NoiseOptions.defaults())
                                        .notability())
                        .ranked()
                        .get(0)
                        .marks())
                .isEmpty();
    }
}
