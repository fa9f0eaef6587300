package io.lagwise.run;

import io.lagwise.series.Numbers;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** How far a run is. The pipeline sets it, and another thread may ask. */
public final class Progress {
    private final LongSupplier nanos;
    private final long started;
    private Supplier<String> state = () -> "starting";

    public Progress() {
        this(System::nanoTime);
    }

    Progress(LongSupplier nanos) {
        this.nanos = nanos;
        this.started = nanos.getAsLong();
    }

    synchronized void doing(String work) {
        state = () -> work;
    }

    /** The time left is that of the stations to come, at the pace of those done. */
    synchronized void analysing(String name, long stations, LongSupplier counted) {
        long since = nanos.getAsLong();
        state = () -> {
            long done = Math.min(stations, counted.getAsLong());
            return name + ": " + String.format(Locale.ROOT, "%,d", done) + " of " + Numbers.counted(stations, "station")
                    + " done"
                    + (done == 0 || done == stations
                            ? ""
                            : ", about " + inWords((nanos.getAsLong() - since) / (double) done * (stations - done))
                                    + " left");
        };
    }

    /** Such as "irf: 120 of 1,000 stations done, about 3 min left (28 s so far)". */
    public synchronized String line() {
        return state.get() + " (" + inWords(nanos.getAsLong() - started) + " so far)";
    }

    private static String inWords(double nanos) {
        long seconds = (long) Math.ceil(nanos / 1e9);
        long minutes = Math.round(seconds / 60.0);
        return seconds < 100
                ? seconds + " s"
                : minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
