package io.lagwise.grid;

import io.lagwise.analysis.Need;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;

/**
 * What gridding knows of where batches came from.
 *
 * @param files the name of each source
 * @param columns the columns of the batches
 * @param calendar whether times are instants
 * @param zone the user's time zone
 */
public record Origin(List<String> files, List<Need> columns, boolean calendar, ZoneId zone) implements Serializable {
    /** The station of data that names none. */
    public static final String ONLY_STATION = "all";

    /** The files, each once: a long table is a source for each of its variables. */
    public List<String> distinctFiles() {
        return files.stream().distinct().toList();
    }

    public List<String> names() {
        return columns.stream().map(Need::name).toList();
    }
}
