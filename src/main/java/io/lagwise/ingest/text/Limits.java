package io.lagwise.ingest.text;

import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;

/** The sizes past which input is refused. */
public final class Limits {
    public static final int LINE_BYTES = 4 << 20;
    static final int COLUMNS = 20_000;
    public static final long WORKBOOK_BYTES = 200L << 20;
    public static final long UNPACKED_WORKBOOK_BYTES = 1000L << 20;

    /** For the parts of a workbook that are held in memory: all but its sheets. */
    public static final long WORKBOOK_TEXT_BYTES = 100L << 20;

    public static final int ARCHIVE_MEMBERS = 10_000;
    public static final long UNPACKED_ARCHIVE_BYTES = 20L << 30;

    /** For the variables of one NetCDF file, which are held in memory while it is read. */
    public static final long NETCDF_BYTES = 500L << 20;

    private Limits() {}

    static UsageException tooManyColumns(String file) {
        return new UsageException(
                file + " has more than " + Numbers.counted(COLUMNS, "column") + ", which is the limit");
    }
}
