package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.numeric.Convolution;
import io.lagwise.pulse.Filter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * Independent amplitudes through the inverse of a filter, with Gaussian noise added (Scargle 1981, eq. 182). The
 * columns are the record and the true amplitudes.
 *
 * @param power the amplitudes are a uniform number to this power; 0 makes them Gaussian
 * @param noise the standard deviation of the added noise
 * @param kept the share of the values that is present, chosen at random
 */
record PulseSystem(
        String name, String description, long defaultRows, Filter filter, int power, double noise, double kept)
        implements SimulatedSystem {
    static final Table TRUTH = Table.of("truth", Field.whole("lag"), Field.real("coefficient"), Field.real("pulse"));

    /** The systems' pulses have faded to rounding errors this far from lag 0. */
    private static final int REACH = 400;

    private static final int TOLD = 30;

    @Override
    public List<String> columns() {
        return List.of("x", "amplitude");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        double[] pulse = filter.invert(-REACH, REACH).coefficients();
        SplittableRandom driving = random.split();
        SplittableRandom observing = random.split();
        DoubleSupplier amplitude = () -> power == 0 ? driving.nextGaussian() : Math.pow(driving.nextDouble(), power);
        double[] carried = DoubleStream.generate(amplitude).limit(2 * REACH).toArray();
        return count -> {
            double[] amplitudes = Arrays.copyOf(carried, carried.length + count);
            for (int i = carried.length; i < amplitudes.length; i++) {
                amplitudes[i] = amplitude.getAsDouble();
            }
            System.arraycopy(amplitudes, count, carried, 0, carried.length);
            double[] clean = new double[amplitudes.length];
            Convolution.add(pulse, -REACH, amplitudes, REACH, REACH + count, clean);
            double[] record = new double[count];
            for (int i = 0; i < count; i++) {
                double value = clean[REACH + i] + noise * observing.nextGaussian();
                record[i] = observing.nextDouble() < kept ? value : Double.NaN;
            }
            return new double[][] {record, Arrays.copyOfRange(amplitudes, REACH, REACH + count)};
        };
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows rows) {
        Filter pulse = filter.invert(-TOLD, TOLD);
        for (int lag = -TOLD; lag <= TOLD; lag++) {
            rows.add(lag, filter.at(lag), pulse.at(lag));
        }
    }
}
