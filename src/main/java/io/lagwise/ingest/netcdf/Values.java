package io.lagwise.ingest.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.lagwise.ingest.text.NumberText;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variable's numbers in memory, with what its attributes say of gaps and packing. */
final class Values {
    /** NetCDF's own fill value for each type, which holds where a variable declares none. Bytes have none. */
    private static final Map<String, Double> FILLS = Map.of(
            "2",
            -32767.0,
            "4",
            -2147483647.0,
            "8",
            -9223372036854775806.0,
            "u2",
            65535.0,
            "u4",
            4294967295.0,
            "u8",
            18446744073709551614.0);

    private final @Nullable Object stored;
    private final int[] lengths;
    private final List<String> dimensions;
    private final boolean single;
    private final double wrap;
    private final double[] gaps;
    private final double low;
    private final double high;
    private final double scale;
    private final double offset;

    /** The sizes of a chunk, and the chunks that were never written, for which the library gives zeros. */
    private final int[] chunk;

    private final BitSet unwritten = new BitSet();

    Values(Variable variable) {
        this.stored = variable.data().getSize() == 0 || variable.data().isEmpty()
                ? null
                : variable.data().getDataFlat();
        this.lengths = variable.data().getDimensions();
        this.dimensions = variable.dimensions();
        this.single = stored instanceof float[];
        int bytes = variable.data().getDataType().getSize();
        this.wrap = variable.text("_Unsigned").equalsIgnoreCase("true") ? Math.pow(256, bytes) : 0;
        double usual = variable.data().getDataType() instanceof io.jhdf.object.datatype.FixedPoint whole
                ? FILLS.getOrDefault((whole.isSigned() ? "" : "u") + bytes, Double.NaN)
                : 9.969209968386869e36;
        List<Number> fills = variable.numbers("_FillValue");
        this.gaps = Stream.concat(
                        fills.isEmpty() ? Stream.of(usual) : fills.stream(), variable.numbers("missing_value").stream())
                .mapToDouble(this::asStored)
                .toArray();
        this.scale = decimal(variable.numbers("scale_factor"), 1);
        this.offset = decimal(variable.numbers("add_offset"), 0);
        List<Number> range = variable.numbers("valid_range");
        double from = limit(range.size() == 2 ? range : variable.numbers("valid_min"), Double.NEGATIVE_INFINITY);
        double to = limit(
                range.size() == 2 ? range.subList(1, 2) : variable.numbers("valid_max"), Double.POSITIVE_INFINITY);
        this.low = Math.min(from, to);
        this.high = Math.max(from, to);
        this.chunk = variable.data() instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : lengths;
        if (stored != null && variable.data() instanceof ChunkedDataset chunked) {
            findUnwritten(chunked);
        }
    }

    private int chunksAlong(int axis) {
        return (lengths[axis] + chunk[axis] - 1) / chunk[axis];
    }

    private void findUnwritten(ChunkedDataset data) {
        int count = IntStream.range(0, lengths.length).map(this::chunksAlong).reduce(1, Math::multiplyExact);
        for (int number = 0; number < count; number++) {
            int[] corner = new int[lengths.length];
            for (int axis = lengths.length - 1, rest = number; axis >= 0; rest /= chunksAlong(axis--)) {
                corner[axis] = rest % chunksAlong(axis) * chunk[axis];
            }
            try {
                data.getRawChunkBuffer(corner);
            } catch (HdfException e) {
                unwritten.set(number);
            }
        }
    }

    private int chunkOf(int index) {
        int number = 0;
        for (int axis = 0; axis < lengths.length; axis++) {
            number = number * chunksAlong(axis) + index / stride(axis) % lengths[axis] / chunk[axis];
        }
        return number;
    }

    private double asStored(Number number) {
        double value = single ? number.floatValue() : number.doubleValue();
        return value < 0 ? value + wrap : value;
    }

    /** A limit holds for the stored numbers; but a fraction beside packed whole numbers can only mean the unpacked ones. */
    private double limit(List<Number> given, double otherwise) {
        if (given.isEmpty()) {
            return otherwise;
        }
        boolean unpacked = (given.get(0) instanceof Float || given.get(0) instanceof Double)
                && !single
                && !(stored instanceof double[]);
        return unpacked ? Math.rint((given.get(0).doubleValue() - offset) / scale) : asStored(given.get(0));
    }

    /** A factor of 0.1 in single precision means 0.1. */
    private static double decimal(List<Number> given, double otherwise) {
        return given.isEmpty() ? otherwise : Double.parseDouble(given.get(0).toString());
    }

    /** The distance between neighbours along a dimension; 0 for one that it lacks. */
    private int stride(int axis) {
        return axis < 0 ? 0 : Arrays.stream(lengths, axis + 1, lengths.length).reduce(1, Math::multiplyExact);
    }

    /** Its numbers by the position along two dimensions, with NaN for a gap. */
    Grid along(String station, String time) {
        int first = dimensions.indexOf(station);
        int second = dimensions.indexOf(time);
        int stations = first < 0 ? Integer.MAX_VALUE : lengths[first];
        int times = second < 0 ? Integer.MAX_VALUE : lengths[second];
        int across = stride(first);
        int down = stride(second);
        // Along an unlimited dimension, a variable ends where it was last written.
        return (row, step) -> row < stations && step < times ? value(row * across + step * down) : Double.NaN;
    }

    interface Grid {
        double at(int station, int step);
    }

    private double value(int index) {
        if (stored == null || (!unwritten.isEmpty() && unwritten.get(chunkOf(index)))) {
            return Double.NaN;
        }
        double raw = stored instanceof Object[] boxed
                ? ((Number) boxed[index]).doubleValue()
                : Array.getDouble(stored, index);
        raw += raw < 0 ? wrap : 0;
        for (double gap : gaps) {
            if (raw == gap) {
                return Double.NaN;
            }
        }
        return raw < low || raw > high ? Double.NaN : raw * scale + offset;
    }

    /** A value as a cell, with no more digits than were stored. */
    String text(double value) {
        return Double.isNaN(value)
                ? ""
                : NumberText.unmistakable(
                        single && scale == 1 && offset == 0 ? Float.toString((float) value) : Double.toString(value));
    }
}
