package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.files.DateRange;
import io.lagwise.ingest.layout.Division;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Folders named by date, of which only those of a period, and the newest, have been opened. More are opened if a
 * reading asks for more, and all if the names turn out not to tell the dates of the rows.
 */
final class DatedArchive implements Source {
    private final DataSet opened;
    private final DateRange days;
    private final Function<DateRange, DataSet> open;

    DatedArchive(DataSet opened, DateRange days, Function<DateRange, DataSet> open) {
        this.opened = opened;
        this.days = days;
        this.open = open;
    }

    @Override
    public Reading read(List<Need> needs, Selection wanted) {
        DateRange asked = DateRange.holding(wanted.first(), wanted.last());
        DataSet data = days.contains(asked)
                ? opened
                : open.apply(new DateRange(Math.min(days.first(), asked.first()), Math.max(days.last(), asked.last())));
        return (!wanted.bounded() || data.keepsToItsDates(wanted) ? data : open.apply(DateRange.ALL))
                .read(needs, wanted);
    }

    @Override
    public Optional<Division> division(Supplier<Selection> rows) {
        return opened.division(rows);
    }

    @Override
    public ZoneId zone() {
        return opened.zone();
    }

    @Override
    public boolean selective() {
        return true;
    }

    @Override
    public OptionalDouble lastTime() {
        return opened.lastTime();
    }

    @Override
    public ColumnNames columns() {
        return opened.columns();
    }

    @Override
    public boolean calendar() {
        return opened.calendar();
    }

    @Override
    public List<String> numericColumns() {
        return opened.numericColumns();
    }

    @Override
    public List<String> describe() {
        return opened.describe();
    }
}
