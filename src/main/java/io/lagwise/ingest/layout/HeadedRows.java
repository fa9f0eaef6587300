package io.lagwise.ingest.layout;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.time.CellKind;
import io.lagwise.ingest.time.TimeNames;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.Zones;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of a file that stand under one header.
 *
 * @param offset where the first of them starts
 * @param header the names as the file writes them, or none
 * @param names the names by which the columns are known
 */
public record HeadedRows(long offset, List<String> header, List<String> names, Roles roles) implements Serializable {
    /** The most cells that a row may fill. */
    public int width() {
        return Math.max(header.size(), names.size());
    }

    HeadedRows at(long start) {
        return new HeadedRows(start, header, names, roles);
    }

    /** Whether a line repeats the header. */
    public boolean isHeader(List<String> cells) {
        return !header.isEmpty() && Header.complete(cells, 0).equals(Header.complete(header, 0));
    }

    /** The section that starts if a line in mid-file is a new header: it has no values, and names the time or known columns. */
    Optional<HeadedRows> following(List<String> cells, ReadOptions options) {
        if (header.isEmpty()
                || (names.size() > 1 && cells.size() < 2)
                || cells.isEmpty()
                || cells.get(0).endsWith(":")
                || Header.score(cells, 1) < 0.5 && cells.stream().noneMatch(TimeNames::marksHeader)) {
            return Optional.empty();
        }
        List<String> others = Header.complete(cells, 0);
        ColumnNames known = new ColumnNames(others);
        List<String> written = Header.complete(header, names.size());
        IntUnaryOperator moved =
                column -> known.find(written.get(column)).map(others::indexOf).orElse(-1);
        TimePlan time = roles.time();
        int station = roles.station() < 0 ? -1 : moved.applyAsInt(roles.station());
        if (time.rowOrder()
                ? written.stream().noneMatch(others::contains)
                : time.columns().stream().anyMatch(column -> moved.applyAsInt(column) < 0)) {
            int first = time.rowOrder()
                    ? -1
                    : IntStream.range(0, others.size())
                            .filter(column -> TimeNames.marksHeader(others.get(column)))
                            .findFirst()
                            .orElse(-1);
            if (first < 0
                    || cells.stream().anyMatch(cell -> CellKind.of(cell).isValue())
                    || Header.score(cells, 1) < 0.6) {
                return Optional.empty();
            }
            int shift = first - Collections.min(time.columns());
            time = time.moved(column -> column + shift);
            time = Zones.within(others.get(first), options.givenZone())
                    .map(time::withZone)
                    .orElse(time);
        } else {
            time = time.moved(moved);
        }
        if (station < 0 && roles.station() >= 0) {
            station = Roles.station(others, options) >= 0 ? Roles.station(others, options) : roles.station();
        }
        boolean fits = station < others.size()
                && !time.columns().contains(station)
                && time.columns().stream().allMatch(column -> column < others.size());
        return fits
                ? Optional.of(new HeadedRows(offset, cells, others, new Roles(station, time, roles.usedTimes())))
                : Optional.empty();
    }
}
