package io.lagwise.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Puts stations, in the order of their names, into partitions with about equal numbers of rows. */
final class StationRanges implements Serializable {
    private static final long serialVersionUID = 1;

    /** The first station of each partition but the first. */
    private final String[] starts;

    StationRanges(SortedMap<String, Long> rows, int partitions) {
        double share = rows.values().stream().mapToLong(Long::longValue).sum() / (double) partitions;
        List<String> firsts = new ArrayList<>();
        long filled = 0;
        for (Map.Entry<String, Long> station : rows.entrySet()) {
            if (filled > 0 && filled + station.getValue() / 2.0 > share * (firsts.size() + 1)) {
                firsts.add(station.getKey());
            }
            filled += station.getValue();
        }
        starts = firsts.toArray(String[]::new);
    }

    int partitions() {
        return starts.length + 1;
    }

    int partition(String station) {
        int found = Arrays.binarySearch(starts, station);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
