package io.lagwise.output;

import java.util.Locale;

/** How tables are stored. */
public enum Format {
    /** One file, written by the driver. */
    CSV,
    /** A folder, written by the executors. */
    PARQUET;

    /** The name of a table's file or folder. */
    public String fileName(String table) {
        return table + "." + name().toLowerCase(Locale.ROOT);
    }
}
