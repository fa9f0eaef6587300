package io.lagwise.ingest.shape;

import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.time.RepeatedHours;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What one task read: batches, the notes on its text, and each station's labels by column. */
public final class Load implements Serializable {
    private static final long serialVersionUID = 1;

    /** The station of rows that hold for every station. Before a value of {@code --shared-by}, for those with that value. */
    public static final String EVERY_STATION = "\0";

    private final RepeatedHours repeatedHours;
    private final ArrayList<Batch> batches;
    private final Notes notes;
    private final Labels labels;
    private final LineCount lines;

    Load(ArrayList<Batch> batches, Notes notes, Labels labels, RepeatedHours repeatedHours, LineCount lines) {
        this.lines = lines;
        this.repeatedHours = repeatedHours;
        this.batches = batches;
        this.notes = notes;
        this.labels = labels;
    }

    public List<Batch> batches() {
        return batches;
    }

    public Notes notes() {
        return notes;
    }

    public RepeatedHours repeatedHours() {
        return repeatedHours;
    }

    public Labels labels() {
        return labels;
    }

    public LineCount lines() {
        return lines;
    }
}
