package io.lagwise.ingest;

import io.lagwise.series.Numbers;
import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Writes small tables of twelve days, and inspects them. */
abstract class TwelveDays {
    static final double[] RAIN = {0, 4, 0, 0, 7, 1, 0, 0, 3, 0, 0, 5};
    static final double[] FLOW = {10, 10, 12, 11, 10, 13.5, 12.25, 10.25, 10, 11.5, 10.75, 12.5};
    static final String DAY = "2021-03-%1$02d";

    @TempDir
    Path folder;

    /** Twelve rows for each form, in which 1$ is the day, 2$ the rain, 3$ the flow and 4$ an irregular second. */
    static List<String> rows(String... forms) {
        return Stream.of(forms)
                .flatMap(form -> IntStream.range(0, 12)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                form,
                                i + 1,
                                Numbers.plain(RAIN[i]),
                                Numbers.plain(FLOW[i]),
                                i * i * 7 % 59)))
                .toList();
    }

    Path file(String name, String header, List<String> rows) throws IOException {
        return Files.writeString(folder.resolve(name), header + "\n" + String.join("\n", rows) + "\n");
    }

    Path file(String name, String header, String... forms) throws IOException {
        return file(name, header, rows(forms));
    }

    Inspected inspect(Object... arguments) throws IOException {
        return Inspected.of(folder, arguments);
    }
}
