package io.lagwise.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.Partitioner;

/** Puts stations, in the order of their names, into partitions with about equal numbers of rows. */
final class StationRanges extends Partitioner {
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

    @Override
    public int numPartitions() {
        return starts.length + 1;
    }

    @Override
    public int getPartition(Object station) {
        int found = Arrays.binarySearch(starts, station);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
