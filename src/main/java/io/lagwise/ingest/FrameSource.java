package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.grid.Notes;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A DataFrame as a source. Its station, time and text cells are read by the same rules as those of files. */
public final class FrameSource implements Source {
    private final Source source;

    /** {@code name} stands for the frame in messages. */
    public FrameSource(Dataset<Row> frame, String name, ReadOptions options) {
        source = new DataSet(
                List.of(new FrameTable(frame, name, "DataFrame", options, true)), options, null, new Notes());
    }

    @Override
    public ColumnNames columns() {
        return source.columns();
    }

    @Override
    public List<String> numericColumns() {
        return source.numericColumns();
    }

    @Override
    public List<String> describe() {
        return source.describe();
    }

    @Override
    public Reading read(List<Need> needs) {
        return source.read(needs);
    }
}
