package io.lagwise.ingest;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to find the station and the time of each row. Immutable. */
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1;

    private @Nullable String station;
    private List<String> time = List.of();

    private ReadOptions() {}

    /** Detects everything. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.station = station;
        copy.time = time;
        return copy;
    }

    public ReadOptions withStation(String column) {
        ReadOptions copy = copy();
        copy.station = column;
        return copy;
    }

    /** The time column, or {@code none} for row order. */
    public ReadOptions withTime(String... columns) {
        ReadOptions copy = copy();
        copy.time = List.of(columns);
        return copy;
    }

    public @Nullable String station() {
        return station;
    }

    public List<String> time() {
        return time;
    }

    /** The zone of stamps that name none, and of hours, days and months. */
    public ZoneId zone() {
        return ZoneOffset.UTC;
    }
}
