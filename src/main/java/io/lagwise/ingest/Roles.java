package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which columns hold the station and the time. A null station is {@code all}; a null time is row order. */
record Roles(@Nullable String station, @Nullable String time) implements Serializable {
    static final String ONLY_STATION = "all";

    static Roles of(ColumnNames columns, ReadOptions options) {
        String given = options.station();
        String station = given != null
                ? columns.require("--station", given)
                : first(columns, "station", "station_id", "site", "site_no");
        if (options.time().isEmpty()) {
            return new Roles(station, first(columns, "time", "date", "datetime", "timestamp", "step", "day", "mjd"));
        }
        String time = options.time().get(0);
        boolean rowOrder = time.equalsIgnoreCase("none") && columns.find(time).isEmpty();
        return new Roles(station, rowOrder ? null : columns.require("--time", time));
    }

    private static @Nullable String first(ColumnNames columns, String... wanted) {
        List<String> known = List.of(wanted);
        return columns.names().stream()
                .filter(name -> known.contains(name.strip().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(null);
    }
}
