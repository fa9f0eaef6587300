package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Stations that are in turn dead, linear, nonlinear and drifting, with noise that grows in storms, and gaps. */
record MixedNetwork() implements SimulatedSystem {
    private static final Table TRUTH = Table.of(
            "truth", Field.text("kind"), Field.flag("responds"), Field.flag("nonlinear"), Field.flag("drifting"));

    private enum Kind {
        DEAD,
        LINEAR,
        NONLINEAR,
        DRIFTING
    }

    /** The first station is linear, so that a network of one responds. */
    private static Kind kind(int station) {
        return Kind.values()[(station + 1) % Kind.values().length];
    }

    @Override
    public String name() {
        return "network";
    }

    @Override
    public String description() {
        return "diagnose: linear, nonlinear, drifting and dead stations in turn";
    }

    @Override
    public long defaultRows() {
        return 5000;
    }

    @Override
    public List<String> columns() {
        return List.of("rain", "flow");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        return start(0, rows, random);
    }

    @Override
    public Generator start(int station, long rows, SplittableRandom random) {
        return new Station(kind(station), rows, random);
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows rows) {
        Kind kind = kind(station);
        rows.add(
                kind.name().toLowerCase(Locale.ROOT), kind != Kind.DEAD, kind == Kind.NONLINEAR, kind == Kind.DRIFTING);
    }

    /** Rain passes through two equal reservoirs. */
    private static final class Station implements Generator {
        private final Kind kind;
        private final long rows;
        private final SplittableRandom random;
        private final double outflow;
        private final double noiseSize;
        private long step;
        private int gapLeft;
        private double rain;
        private double upper;
        private double lower;
        private double noise;

        Station(Kind kind, long rows, SplittableRandom random) {
            this.kind = kind;
            this.rows = rows;
            this.random = random;
            outflow = random.nextDouble(0.3, 0.6);
            noiseSize = random.nextDouble(0.02, 0.06);
        }

        @Override
        public double[][] next(int count) {
            double[][] values = new double[2][count];
            for (int j = 0; j < count; j++, step++) {
                rain = random.nextDouble() < (rain > 0 ? 0.6 : 0.12) ? 2 * random.nextExponential() : 0;
                lower += outflow * (upper - lower);
                upper += outflow * (gain() * rain - upper);
                noise = 0.7 * noise + noiseSize * (1 + 0.5 * rain + 2 * lower) * random.nextGaussian();
                gapLeft = gapLeft == 0 && random.nextInt(700) == 0 ? 1 + random.nextInt(48) : Math.max(0, gapLeft - 1);
                values[0][j] = rain;
                values[1][j] = gapLeft > 0 ? Double.NaN : 1 + lower + noise;
            }
            return values;
        }

        private double gain() {
            return switch (kind) {
                case DEAD -> 0;
                case LINEAR -> 1;
                case NONLINEAR -> 0.6 + 0.1 * rain;
                case DRIFTING -> 1.25 - 0.5 * step / rows;
            };
        }
    }
}
