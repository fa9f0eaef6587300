package io.lagwise.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Series;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoModelTest {
    private static final double POLE = 0.7;

    /** A response that decays by {@link #POLE} from 2 at lag 0, with noise that persists. */
    private static Map<String, double[]> linear(int steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = new double[steps];
        double[] y = new double[steps];
        double signal = 0;
        double noise = 0;
        for (int i = 0; i < steps; i++) {
            x[i] = random.nextGaussian();
            signal = POLE * signal + 2 * x[i];
            noise = 0.8 * noise + 0.3 * random.nextGaussian();
            y[i] = signal + noise;
        }
        return Map.of("x", x, "y", y);
    }

    private static Fitted fit(Map<String, double[]> record) {
        return AutoModel.fit(record.get("y"), Map.of("x", record.get("x")));
    }

    private static Map<String, double[]> changed(
            Map<String, double[]> record, String column, int from, int to, double value) {
        Map<String, double[]> copy = new HashMap<>(record);
        copy.put(column, record.get(column).clone());
        Arrays.fill(copy.get(column), from, to, value);
        return copy;
    }

    /** Counts a gap as outside. */
    private static double inside(double[] truth, Predictions.Band band, IntPredicate counted) {
        return IntStream.range(0, truth.length)
                .filter(counted)
                .mapToDouble(i -> band.lower()[i] <= truth[i] && truth[i] <= band.upper()[i] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void aKnownSystemIsRecoveredAndItsBandsHold() {
        Fitted fitted = fit(linear(20_000, 1));
        AverageResponse response = fitted.responses().get(0);
        for (int k = 0; k < response.lags().length; k++) {
            int lag = response.lags()[k];
            assertThat(response.irf()[k]).isCloseTo(2 * Math.pow(POLE, lag), within(0.05));
            assertThat(response.step()[k])
                    .isCloseTo(2 * (1 - Math.pow(POLE, lag + 1)) / (1 - POLE), within(0.05 + 4 * response.stepSe()[k]));
        }
        assertThat(response.se()[0]).isBetween(0.002, 0.007);
        assertThat(fitted.state()).isEmpty();

        Map<String, double[]> later = linear(20_000, 2);
        double[] truth = later.get("y");
        double[] holed = IntStream.range(0, truth.length)
                .mapToDouble(i -> i % 20 < 5 ? Double.NaN : truth[i])
                .toArray();
        Predictions predictions = fitted.model().predict(Map.of("x", later.get("x"), "y", holed));
        assertThat(predictions.skill().rmse()).isCloseTo(0.5, within(0.025));
        assertThat(inside(truth, predictions.simulation(), i -> true)).isBetween(0.88, 0.92);
        assertThat(inside(truth, predictions.forecast(), i -> true)).isBetween(0.88, 0.92);
        assertThat(inside(truth, predictions.filled(), i -> i % 20 < 5)).isBetween(0.88, 0.92);
        for (int i = 5; i < truth.length; i += 20) {
            assertThat(predictions.filled().values()[i]).isEqualTo(truth[i]);
        }
    }

    @Test
    void aForecastSeesNothingWithinItsHorizon() {
        Map<String, double[]> record = linear(600, 3);
        Model model = fit(record).model();
        double[] plain = model.predict(Series.of(record), 3, 0.9).forecast().values();
        double[] jolted = model.predict(Series.of(changed(record, "y", 300, 301, 50)), 3, 0.9)
                .forecast()
                .values();
        assertThat(Arrays.copyOf(jolted, 303)).isEqualTo(Arrays.copyOf(plain, 303));
        assertThat(jolted[303]).isGreaterThan(plain[303] + 1);
    }

    @Test
    void wildOrAbsentInputsGiveNoEstimateAndTheStartHasAWiderBand() {
        Map<String, double[]> record = linear(600, 4);
        Model model = fit(record).model();
        Predictions.Band band = model.predict(changed(changed(record, "x", 200, 201, -9999), "x", 400, 430, Double.NaN))
                .simulation();
        assertThat(new double[] {band.values()[200], band.values()[202], band.values()[420]})
                .containsOnly(Double.NaN);
        assertThat(new double[] {band.values()[0], band.values()[199], band.values()[300]})
                .doesNotContain(Double.NaN);
        assertThat(Arrays.stream(band.values())
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(15);
        assertThat(band.upper()[0] - band.lower()[0]).isGreaterThan(2 * (band.upper()[150] - band.lower()[150]));
    }

    @Test
    void aRiverNeedsItsStatesAndTheFitHasNoUnits() {
        Map<String, double[]> river = Systems.named("river").sample(2500, 5);
        double[] flow = river.get("flow");
        double[] rain = river.get("rain");
        double[] evaporation = river.get("evaporation");

        Fitted fitted = AutoModel.fit(flow, Map.of("rain", rain, "evaporation", evaporation));
        Model model = Model.fromJson(fitted.model().toJson());
        double[] simulated =
                model.predict(Map.of("rain", rain, "evaporation", evaporation)).simulated();

        assertThat(simulated).isEqualTo(fitted.model().predict(river).simulated());
        assertThat(model.toJson()).isEqualTo(fitted.model().toJson());
        assertThat(1 - fitted.skill().nse()).isLessThan((1 - fitted.linearNse()) / 2);
        assertThat(fitted.state()).startsWith("the response to rain");
        Fitted scaled = AutoModel.fit(
                times(flow, 1e6), Map.of("rain", times(rain, 1e-3), "evaporation", times(evaporation, 1e3)));
        assertThat(scaled.skill().nse()).isCloseTo(fitted.skill().nse(), within(1e-6));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    @Test
    void aRecordPastTheExcerptIsFittedWhole() {
        Map<String, double[]> record = linear(Excerpt.LONGEST + 100_000, 6);
        Fitted fitted = AutoModel.fit(Series.of(record), "y", List.of("x"), 30);
        Fitted otherStart = AutoModel.fit(Series.of(changed(record, "y", 0, 50_000, 0)), "y", List.of("x"), 30);
        assertThat(fitted.rows()).isEqualTo(record.get("y").length);
        assertThat(fitted.model().predict(linear(2000, 7)).skill().nse()).isGreaterThan(0.95);
        assertThat(otherStart.model().predict(linear(2000, 7)).skill().rmse())
                .isGreaterThan(
                        1.03 * fitted.model().predict(linear(2000, 7)).skill().rmse());
    }

    @Test
    void anOutputReadAtUnevenDatesIsFitted() {
        Map<String, double[]> record = linear(3000, 8);
        SplittableRandom random = new SplittableRandom(8);
        Arrays.setAll(record.get("y"), i -> random.nextInt(15) == 0 ? record.get("y")[i] : Double.NaN);
        assertThat(fit(record).model().predict(linear(3000, 9)).skill().nse()).isGreaterThan(0.94);
    }

    @Test
    void slowSwingsThatMatchByChanceAreNoSkill() {
        SimulatedSystem rivers = Systems.named("river");
        int flattered = 0;
        for (int seed = 0; seed < 10; seed++) {
            Map<String, double[]> river = rivers.sample(400, seed);
            Map<String, double[]> weather = Map.of("rain", river.get("rain"), "evaporation", river.get("evaporation"));
            Fitted unrelated = AutoModel.fit(rivers.sample(400, 100 + seed).get("flow"), weather);
            flattered += unrelated.skill().nse() > 0.1 ? 1 : 0;
            assertThat(Verdict.lackOfSkill(unrelated)).isPresent();
            assertThat(Verdict.lackOfSkill(AutoModel.fit(river.get("flow"), weather)))
                    .isEmpty();
        }
        assertThat(flattered).isPositive();
    }

    @Test
    void aCodeForAGapIsNamed() {
        assertThat(fit(linear(300, 11)).warnings()).isEmpty();
        assertThat(fit(changed(linear(300, 11), "y", 40, 44, -7777)).warnings())
                .singleElement()
                .asString()
                .contains("'y', first at 40", "--missing -7777");
    }

    @Test
    void aSnowpackIsFoundAndNamed() {
        Map<String, double[]> river = Systems.named("river").sample(2500, 12);
        SplittableRandom random = new SplittableRandom(12);
        double[] rain = river.get("rain");
        double[] temperature = IntStream.range(0, rain.length)
                .mapToDouble(day -> 4 - 10 * Math.cos(day / 58.13) + 2 * random.nextGaussian())
                .toArray();
        double[] flow = new double[rain.length];
        double pack = 0;
        for (int day = 1; day < rain.length; day++) {
            double liquid = temperature[day] < 0 ? 0 : rain[day] + Math.min(pack, 3 * temperature[day]);
            pack += rain[day] - liquid;
            flow[day] = 0.8 * flow[day - 1] + 0.2 * liquid;
        }
        Fitted fitted = AutoModel.fit(flow, Map.of("rain", rain, "temperature", temperature));
        assertThat(fitted.skill().nse()).isGreaterThan(0.9);
        assertThat(fitted.state()).contains("as snow is, while temperature is below ");
        assertThat(Double.parseDouble(fitted.state().replaceFirst(".* ", ""))).isCloseTo(0, within(1.5));
    }

    @Test
    void anInputMayBeNamedY() {
        Map<String, double[]> record = linear(300, 10);
        assertThat(AutoModel.fit(record.get("y"), Map.of("y", record.get("x")))
                        .skill()
                        .nse())
                .isGreaterThan(0.9);
    }

    @Test
    void whatCannotBeFittedSaysWhy() {
        assertThatThrownBy(() -> fit(linear(29, 1)))
                .isInstanceOf(StationException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> fit(changed(linear(99, 1), "x", 0, 99, 2))).hasMessageContaining("'x' is constant");
        assertThatThrownBy(() -> fit(linear(99, 1)).model().predict(Map.of("z", new double[9])))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("no column 'x'");
    }
}
