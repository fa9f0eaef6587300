package io.lagwise.ingest.shape;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The labels met in category columns, by station. They merge by union. */
public final class Labels implements Serializable {
    private static final long serialVersionUID = 1;

    /** No more than this many are kept for a station and column: far more than any analysis accepts. */
    private static final int KEPT = 1000;

    /** Up to this many in the whole network, every station gets them all, so that classes have one numbering. */
    private static final int SHARED = 24;

    private final HashMap<String, HashMap<String, TreeSet<String>>> byColumn = new HashMap<>();

    /** Each station's values of {@code --shared-by}. */
    private final HashMap<String, TreeSet<String>> groups = new HashMap<>();

    void join(String station, String group) {
        TreeSet<String> own = groups.computeIfAbsent(station, key -> new TreeSet<>());
        if (own.size() < KEPT) {
            own.add(group);
        }
    }

    /** The values of {@code --shared-by} in a station's own rows. */
    public List<String> groups(String station) {
        return List.copyOf(groups.getOrDefault(station, new TreeSet<>()));
    }

    void add(String column, String station, String label) {
        TreeSet<String> labels = byColumn.computeIfAbsent(column, key -> new HashMap<>())
                .computeIfAbsent(station, key -> new TreeSet<>());
        if (labels.size() < KEPT) {
            labels.add(label);
        }
    }

    /** Adds the other's labels to these, and returns these. */
    public Labels merge(Labels other) {
        other.groups.forEach((station, own) -> own.forEach(group -> join(station, group)));
        other.byColumn.forEach((column, stations) ->
                stations.forEach((station, labels) -> labels.forEach(label -> add(column, station, label))));
        return this;
    }

    /** For each of the stations, the sorted labels of each category column. */
    public HashMap<String, Map<String, List<String>>> byStation(Collection<String> stations) {
        HashMap<String, Map<String, List<String>>> result = new HashMap<>();
        byColumn.forEach((column, own) -> {
            List<String> all = own.values().stream()
                    .flatMap(Set::stream)
                    .distinct()
                    .sorted()
                    .toList();
            boolean shared = own.keySet().stream().anyMatch(station -> station.startsWith(Load.EVERY_STATION));
            for (String station : stations) {
                List<String> labels =
                        all.size() <= SHARED || shared ? all : List.copyOf(own.getOrDefault(station, new TreeSet<>()));
                result.computeIfAbsent(station, key -> new HashMap<>()).put(column, labels);
            }
        });
        return result;
    }
}
