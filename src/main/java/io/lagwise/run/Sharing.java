package io.lagwise.run;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.stations.StationFacts;
import io.lagwise.ingest.text.Shown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the stations for which the rows of files with no station hold: all, or those with a value of {@code --shared-by}. */
final class Sharing {
    private Sharing() {}

    /** The stations, by the id under which such rows were read. */
    static HashMap<String, List<String>> takers(StationIndex index, StationFacts facts, @Nullable String sharedBy) {
        HashMap<String, List<String>> takers = new HashMap<>();
        List<String> stations = index.stations();
        index.rows().keySet().stream()
                .filter(id -> id.startsWith(Load.EVERY_STATION))
                .forEach(id -> takers.put(id, new ArrayList<>(id.equals(Load.EVERY_STATION) ? stations : List.of())));
        if (sharedBy == null) {
            return takers;
        }
        Map<String, String> listed = facts.columns().stream()
                .filter(column -> column.field().name().equalsIgnoreCase(sharedBy.strip()))
                .findFirst()
                .map(StationFacts.Column::texts)
                .orElse(Map.of());
        boolean known = false;
        for (String station : stations) {
            List<String> groups = index.labels().groups(station);
            if (groups.size() > 1) {
                throw new UsageException("--shared-by: station '" + station + "' has several values of '" + sharedBy
                        + "': " + Shown.some(groups));
            }
            String group = groups.isEmpty() ? listed.get(station) : groups.get(0);
            List<String> own = group == null ? null : takers.get(Load.EVERY_STATION + group);
            known |= group != null;
            if (own == null) {
                index.notes()
                        .add(
                                "stations_unshared",
                                "",
                                "no shared rows have the station's value of '" + sharedBy + "'",
                                1,
                                station);
            } else {
                own.add(station);
            }
        }
        if (!known && !stations.isEmpty()) {
            throw new UsageException("--shared-by: no station has a value of '" + sharedBy
                    + "'. It must stand in the stations' own rows, or in the file of --stations");
        }
        return takers;
    }
}
