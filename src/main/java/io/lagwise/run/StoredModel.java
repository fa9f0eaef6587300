package io.lagwise.run;

import java.io.Serializable;

/** A row of the table of models. It is no record, since Kryo cannot shuffle one. */
public final class StoredModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final String station;
    private final String text;

    public StoredModel(String station, String text) {
        this.station = station;
        this.text = text;
    }

    String station() {
        return station;
    }

    String text() {
        return text;
    }
}
