package io.lagwise.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.series.TimeAxis;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
    private static final Table KEYS = Table.of("keys", Field.text("station"));
    private static final Table TABLE = Table.of("values", Field.time("time"), Field.whole("count"));

    private final LocalEngine engine = new LocalEngine(Long.MAX_VALUE);
    private final StringBuilder expected = new StringBuilder("station,time,count\n");
    private final AtomicInteger partsWritten = new AtomicInteger();

    /** Times over twenty thousand years, some with fractions of a second. */
    private KeyedTable.Piece piece(SplittableRandom random, String station) {
        Rows keys = new Rows(KEYS);
        keys.add(station);
        Rows rows = new Rows(TABLE);
        long second = random.nextLong(-300_000_000_000L, 300_000_000_000L) / (random.nextBoolean() ? 1 : 100);
        for (int row = random.nextInt(3) * random.nextInt(4000); row > 0; row--) {
            second += random.nextInt(20_000);
            double time = second * 1e6 + (random.nextInt(9) == 0 ? random.nextInt(1_000_000) : 0);
            rows.add(time, row);
            expected.append(station + "," + TimeAxis.instant(time) + "," + row + "\n");
        }
        return new KeyedTable.Piece(keys, rows);
    }

    /** The files as the tasks meet them. */
    private Storage storage(String folder) {
        return (Storage) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Storage.class}, (self, method, values) -> {
                    if (method.getName().equals("status") && folder.equals("unseen")) {
                        return Optional.empty();
                    }
                    if (method.getName().equals("write")
                            && Places.name((URI) values[0]).startsWith("part-")) {
                        if (partsWritten.incrementAndGet() % 3 == 0 && folder.equals("refusing")) {
                            throw new IOException("permission denied");
                        }
                    }
                    return method.invoke(engine.storage(), values);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"unneeded", "shared", "unseen", "refusing"})
    void everyWayToTheFileGivesThePlainTextAndLeavesNothingElse(String folder, @TempDir Path out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<KeyedTable.Piece> pieces = new ArrayList<>();
        for (int station = 0; station < 30; station++) {
            pieces.add(piece(random, "Örebro " + station));
        }
        KeyedTable table =
                new KeyedTable(KEYS.fields(), TABLE, true, engine.scheduler().partition(pieces, 11));
        Path file = out.resolve("values.csv");
        CsvFile.write(table, storage(folder), file.toUri(), folder.equals("unneeded") ? 1 << 30 : 1_500_000);
        assertThat(Files.readString(file)).isEqualTo(expected.toString());
        assertThat(out.toFile().list()).containsExactly("values.csv");
        assertThat(partsWritten.get() >= 3).isEqualTo(folder.equals("shared") || folder.equals("refusing"));
    }
}
