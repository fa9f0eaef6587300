package io.lagwise.watch;

import static io.lagwise.watch.Event.Kind.MISSING;
import static io.lagwise.watch.Event.Kind.SHIFT;
import static io.lagwise.watch.Event.Kind.SPIKE;
import static io.lagwise.watch.Event.Kind.STUCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.model.AutoModel;
import io.lagwise.model.Model;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Series;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Faults put into simulated records. */
class EventsTest {
    private static final int FITTED = 1500;
    private static final int STEPS = 3000;
    private static final Map<String, double[]> RIVER = Systems.named("river").sample(STEPS, 1);
    private static final Model MODEL = fit(RIVER, "flow");

    private static Model fit(Map<String, double[]> record, String output) {
        return AutoModel.fit(Series.of(record).slice(0, FITTED), output, List.of("rain", "evaporation"), 88)
                .model();
    }

    private static Map<String, double[]> changed(
            Map<String, double[]> record, String column, int from, int to, DoubleUnaryOperator change) {
        double[] values = record.get(column).clone();
        Arrays.setAll(values, j -> j >= from && j < to ? change.applyAsDouble(values[j]) : values[j]);
        Map<String, double[]> copy = new HashMap<>(record);
        copy.put(column, values);
        return copy;
    }

    /** Those that the healthy record does not have too. */
    private static List<Event> events(Map<String, double[]> record) {
        List<Long> healthy = MODEL.events(Series.of(RIVER), FITTED, STEPS).stream()
                .map(Event::start)
                .toList();
        return MODEL.events(Series.of(record), FITTED, STEPS).stream()
                .filter(event -> !healthy.contains(event.start()))
                .toList();
    }

    /** As a nightly job sees it when this step is the newest. */
    private static List<Event> night(Map<String, double[]> record, int step) {
        return MODEL.events(Series.of(record).slice(0, step + 1), step, step + 1);
    }

    private static Event only(List<Event> events, String column, Event.Kind kind) {
        assertThat(events).extracting(Event::column, Event::kind).containsExactly(tuple(column, kind));
        return events.get(0);
    }

    @Test
    void healthyRiversRaiseUnderOneEventInTenYears() {
        int rivers = 20;
        long events = LongStream.rangeClosed(1, rivers)
                .mapToObj(seed -> Systems.named("river").sample(STEPS, seed))
                .mapToLong(river -> fit(river, "flow")
                        .events(Series.of(river), FITTED, STEPS)
                        .size())
                .sum();
        assertThat(events / (rivers * (STEPS - FITTED) / 365.25)).isLessThan(0.1);
    }

    @Test
    void arraysGiveTheirEvents() {
        double[] flow = RIVER.get("flow");
        double[] rain = RIVER.get("rain");
        double[] laterRain = Arrays.copyOf(rain, 400);
        double[] laterFlow = Arrays.copyOf(flow, 400);
        Arrays.fill(laterFlow, 300, 400, 1.25);
        Model model = AutoModel.fit(Arrays.copyOf(flow, 800), Map.of("rain", Arrays.copyOf(rain, 800)))
                .model();
        List<Event> events = model.events(Map.of("y", laterFlow, "rain", laterRain));
        assertThat(only(events, "y", STUCK).message()).startsWith("y has read 1.25 100 times in a row, since 300;");
    }

    @Test
    void aFrozenOutputIsStuckAndHasNotShifted() {
        Event event = only(events(changed(RIVER, "flow", 2000, 2090, value -> 9.5)), "flow", STUCK);
        assertThat(List.of(event.start(), event.end(), event.lasting(), event.size()))
                .isEqualTo(List.of(2000L, 2089L, false, 90.0));
    }

    @Test
    void aBlockedRainGaugeIsNotBlamedOnTheFlow() {
        Event event = only(events(changed(RIVER, "rain", 2200, 2350, value -> 0)), "rain", STUCK);
        assertThat(event.start()).isBetween(2180L, 2200L);
    }

    @Test
    void aWildInputIsNotBlamedOnTheFlow() {
        assertThat(only(events(changed(RIVER, "rain", 2200, 2201, value -> 9999)), "rain", SPIKE)
                        .start())
                .isEqualTo(2200);
    }

    @Test
    void aSpikeIsToldOnTheNightAfterItAndOnNoOther() {
        Map<String, double[]> record = changed(RIVER, "flow", 2100, 2101, value -> 3 * value);
        Event event = only(night(record, 2101), "flow", SPIKE);
        assertThat(event.start()).isEqualTo(2100);
        assertThat(event.size()).isCloseTo(3, within(0.4));
        assertThat(night(record, 2100)).isEmpty();
        assertThat(night(record, 2102)).isEmpty();
    }

    @Test
    void aShiftHasItsDatesAndItsFactor() {
        for (double factor : new double[] {0.5, 2, 10}) {
            Event event = only(events(changed(RIVER, "flow", 2150, 2300, value -> factor * value)), "flow", SHIFT);
            assertThat(event.start()).isCloseTo(2150, within(2L));
            assertThat(event.end()).isCloseTo(2299, within(2L));
            assertThat(event.lasting()).isFalse();
            assertThat(event.size() / factor).isCloseTo(1, within(0.15));
        }
    }

    @Test
    void eachNightOfAShiftGivesItsTrueStartUntilItIsOver() {
        Map<String, double[]> record = changed(RIVER, "flow", 2150, 2450, value -> 10 * value);
        for (int step : new int[] {2156, 2200, 2449}) {
            Event event = only(night(record, step), "flow", SHIFT);
            assertThat(event.start()).isEqualTo(2150);
            assertThat(event.lasting()).isTrue();
        }
        assertThat(night(record, 2470)).isEmpty();
    }

    @Test
    void aShiftOlderThanTheWarmUpSaysSo() {
        Event event = only(night(changed(RIVER, "flow", 1600, STEPS, value -> 10 * value), STEPS - 1), "flow", SHIFT);
        assertThat(event.message()).contains("or earlier");
    }

    @Test
    void aGrossFaultInTheMidstOfAMildOneHasItsOwnStart() {
        Map<String, double[]> mild = changed(RIVER, "flow", 2000, STEPS, value -> 1.8 * value);
        List<Event> events = events(changed(mild, "flow", 2500, STEPS, value -> 10 * value));
        assertThat(events)
                .extracting(Event::kind, Event::lasting)
                .containsExactly(tuple(SHIFT, false), tuple(SHIFT, true));
        assertThat(events.get(1).start()).isEqualTo(2500);
    }

    @Test
    void aHeadThatIsReadEveryFortnightIsJudgedByDifferences() {
        Map<String, double[]> well = Systems.named("well").sample(STEPS, 2);
        Model model = fit(well, "head");
        assertThat(model.events(Series.of(well), FITTED, STEPS)).isEmpty();
        Event shift = only(
                model.events(Series.of(changed(well, "head", 2500, STEPS, value -> value - 2)), FITTED, STEPS),
                "head",
                SHIFT);
        assertThat(shift.size()).isCloseTo(-2, within(0.3));
        assertThat(shift.start()).isBetween(2500L, 2514L);
        assertThat(shift.lasting()).isTrue();
        only(
                model.events(Series.of(changed(well, "head", 2500, 2600, value -> Double.NaN)), FITTED, STEPS),
                "head",
                MISSING);
    }

    @Test
    void gapsOfTheUsualKindAreNoEventAndOneOutageDoesNotExcuseTheNext() {
        SplittableRandom random = new SplittableRandom(3);
        Map<String, double[]> patchy =
                changed(RIVER, "flow", 0, STEPS, value -> random.nextDouble() < 0.05 ? Double.NaN : value);
        Model model = fit(changed(patchy, "flow", 500, 700, value -> Double.NaN), "flow");
        assertThat(model.events(Series.of(patchy), FITTED, STEPS))
                .extracting(Event::kind)
                .doesNotContain(MISSING);
        assertThat(model.events(Series.of(changed(patchy, "flow", 2000, 2030, value -> Double.NaN)), FITTED, STEPS))
                .filteredOn(event -> event.kind() == MISSING)
                .hasSize(1);
    }

    @Test
    void rowsThatStopAreOneEvent() {
        Event event = only(MODEL.events(Series.of(RIVER).slice(0, 2900), STEPS - 1, STEPS), "flow", MISSING);
        assertThat(event.message()).isEqualTo("the station has had no values for 100 steps, since 2900");
    }

    @Test
    void blocksAndStoredModelsGiveTheSameEvents() {
        Model stored = Model.fromJson(MODEL.toJson());
        SplittableRandom random = new SplittableRandom(4);
        List<DoubleUnaryOperator> faults =
                List.of(value -> Double.NaN, value -> 0, value -> 1.4 * value, value -> value / 3, value -> 8 * value);
        for (int trial = 0; trial < 15; trial++) {
            Map<String, double[]> record = RIVER;
            for (DoubleUnaryOperator fault : faults) {
                int from = random.nextInt(STEPS);
                record = changed(
                        record,
                        random.nextInt(4) == 0 ? "rain" : "flow",
                        from,
                        from + (int) Math.pow(1200, random.nextDouble()),
                        fault);
            }
            LocalSeries whole = (LocalSeries) Series.of(record);
            assertThat(stored.events(new LocalSeries(whole.layout(), whole.segments(), 1), 0, STEPS))
                    .isNotEmpty()
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
                    .isEqualTo(MODEL.events(record));
        }
    }

    @Test
    void damagedThresholdsAreNamed() {
        assertThatThrownBy(() -> Model.fromJson(
                        MODEL.toJson().replaceFirst("\"shift_windows\":\\s*\\[5", "\"shift_windows\":[-5")))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll("damaged", "shift_windows");
    }

    @Test
    void aTailIsPassedAsSeldomAsItIsSetTo() {
        SplittableRandom random = new SplittableRandom(5);
        for (int steps : new int[] {365, 8766}) {
            double passes = 0;
            for (int record = 0; record < 300; record++) {
                double[] peaks = random.doubles(steps)
                        .map(share -> -Math.log(share))
                        .sorted()
                        .toArray();
                passes += 10 * steps * Math.exp(-Tail.level(peaks, Tail.PEAKS, 3, 10)) / 300;
            }
            assertThat(passes).isCloseTo(1, within(0.25));
        }
    }
}
