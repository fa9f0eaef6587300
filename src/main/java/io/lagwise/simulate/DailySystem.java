package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A river or a well under daily weather with seasons. Rain fills the soil and evaporation dries it; what drains from it
 * passes through a quick and a slow store. A wet soil drains more, so neither system is linear.
 */
record DailySystem(boolean well) implements SimulatedSystem {
    private static final Table TRUTH = Table.of("truth", Field.real("quick_days"), Field.real("slow_days"));
    private static final int WARM_UP = 3 * 365;
    private static final double SOIL_MM = 150;
    private static final int READ_EVERY = 14;

    @Override
    public String name() {
        return well ? "well" : "river";
    }

    @Override
    public String description() {
        return well
                ? "fit: a head that follows daily weather over months, read every 14 days"
                : "fit: daily flow from rain and evaporation, quicker at some stations than at others";
    }

    @Override
    public long defaultRows() {
        return well ? 4383 : 1827;
    }

    @Override
    public Duration step() {
        return Duration.ofDays(1);
    }

    @Override
    public List<String> columns() {
        return List.of("rain", "evaporation", well ? "head" : "flow");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        return start(0, rows, random);
    }

    @Override
    public Generator start(int station, long rows, SplittableRandom random) {
        Generator generator = new Station(station, random);
        generator.next(WARM_UP);
        return generator;
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows rows) {
        rows.add(quickDays(station), slowDays(station));
    }

    /** The golden ratio spreads any number of stations evenly over the range. */
    private double quickDays(int station) {
        return (well ? 10 : 1) * Math.pow(5, station * 0.618034 % 1);
    }

    private double slowDays(int station) {
        return (well ? 100 : 30) * (1 + station * 0.414214 % 1);
    }

    private final class Station implements Generator {
        private final SplittableRandom random;
        private final double quickRate;
        private final double slowRate;
        private long day = -WARM_UP;
        private double rain;
        private double soil = SOIL_MM / 2;
        private double upper;
        private double quick;
        private double slow;
        private double noise;

        Station(int station, SplittableRandom random) {
            this.random = random;
            quickRate = -Math.expm1(-1 / quickDays(station));
            slowRate = -Math.expm1(-1 / slowDays(station));
        }

        @Override
        public double[][] next(int count) {
            double[][] values = new double[3][count];
            for (int j = 0; j < count; j++, day++) {
                double summer = (1 - Math.cos(2 * Math.PI * (day - 10) / 365.25)) / 2;
                rain = random.nextDouble() < (rain > 0 ? 0.6 : 0.28)
                        ? Math.ceil(65 * random.nextExponential()) / 10
                        : 0;
                double evaporation = Math.round(10 * (0.4 + 3.6 * summer) * random.nextDouble(0.7, 1.3)) / 10.0;
                double drained = rain * Math.pow(Math.min(1, soil / SOIL_MM), 2);
                soil += rain - drained - evaporation * Math.min(1, soil / SOIL_MM);
                quick += quickRate * (upper - quick);
                upper += quickRate * (drained - upper);
                slow += slowRate * ((well ? quick : drained) - slow);
                noise = (well ? 0.97 : 0.8) * noise + (well ? 0.01 : 0.04) * random.nextGaussian();
                values[0][j] = rain;
                values[1][j] = evaporation;
                values[2][j] = measured();
            }
            return values;
        }

        /** A head in metres, or a flow in millimetres a day. */
        private double measured() {
            if (well && Math.floorMod(day, READ_EVERY) != 0) {
                return Double.NaN;
            }
            return Math.round(1000 * (well ? 10 + slow + noise : (0.6 * quick + 0.4 * slow) * Math.exp(noise)))
                    / 1000.0;
        }
    }
}
