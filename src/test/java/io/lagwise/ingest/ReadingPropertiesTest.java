package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Lines;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.TimeReader;
import io.lagwise.series.TimeAxis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingPropertiesTest {
    @TempDir
    Path folder;

    @Test
    void aTableInAnyDialectGivesItsValuesBackOrNamesTheAmbiguity() throws IOException {
        int refused = 0;
        List<String> wrong = new ArrayList<>();
        int dialects = Integer.getInteger("dialects", 250);
        for (int seed = 0; seed < dialects; seed++) {
            RandomDialect written = new RandomDialect(seed);
            String what =
                    "seed " + seed + ":\n" + written.text.substring(0, 260).replace('\r', '\n');
            try {
                Read read =
                        Read.of(folder, written.bytes, ReadOptions.defaults(), seed % 2 == 0 ? Integer.MAX_VALUE : 997);
                if ((written.header && !read.columns().equals(written.names))
                        || !read.rows().equals(written.rows)) {
                    wrong.add(
                            what + "\n" + read.table().describe() + read.columns() + read.counts(Packer.ROWS_SKIPPED));
                }
            } catch (UsageException e) {
                if (!String.valueOf(e.getMessage()).matches(".*ambiguous.*(--time-format|--decimal).*")) {
                    wrong.add(what + "\n" + e.getMessage());
                }
                refused++;
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(refused).as("dialects refused as ambiguous").isLessThan(dialects / 20);
    }

    @Test
    @org.junit.jupiter.api.Timeout(value = 600, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
    void cutAndGarbledTextGivesAResultOrAClearError() throws IOException {
        int results = 0;
        int refusals = 0;
        byte[] whole = new byte[0];
        for (int seed = 0; seed < Integer.getInteger("garbles", 600); seed++) {
            Random random = new Random(seed * 104_729L);
            whole = seed % 10 == 0 ? new RandomDialect(seed).bytes : whole;
            byte[] bytes = whole;
            int from = random.nextInt(3) == 0 ? random.nextInt(200) : 0;
            bytes = Arrays.copyOfRange(
                    bytes,
                    from,
                    from + 1 + random.nextInt(Math.min(bytes.length - from, random.nextBoolean() ? 150 : 2000)));
            byte[] noise = "\"\",,;;\t|\n\n\r #:-./09eT{}\\%".getBytes(StandardCharsets.UTF_8);
            for (int changes = random.nextInt(1 + bytes.length / (random.nextBoolean() ? 4 : 40));
                    changes > 0;
                    changes--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt(256) : noise[random.nextInt(noise.length)];
            }
            try {
                Read.of(folder, bytes, ReadOptions.defaults(), 311).table().describe();
                results++;
            } catch (UsageException e) {
                assertThat(e.getMessage()).as("seed %d", seed).contains("data").doesNotContain("Exception", "null");
                // Only a packed file can fail to be read; anything else is a fault in the reader.
                assertThat(!e.getMessage().startsWith("cannot read") || bytes[0] == 0x1f)
                        .as("seed %d: %s", seed, e.getMessage())
                        .isTrue();
                refusals++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(results).isGreaterThan(100);
        assertThat(refusals).isGreaterThan(20);
    }

    @Test
    void quickNumbersAreThoseOfTheJdk() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            String text = trial % 3 == 0
                    ? Double.toString(value)
                    : String.format(Locale.ROOT, "%." + random.nextInt(18) + (trial % 3 == 1 ? "f" : "e"), value);
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            assertThat(NumberText.plain(bytes, 0, bytes.length, (byte) '.'))
                    .as(text)
                    .isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void quickStampsAreThoseOfTheJdk() {
        Random random = new Random(2);
        Cells cells = new Cells(null, "data");
        TimeReader reader = TimeReader.provisional(
                new TimePlan(List.of(new TimePlan.Part(0, TimePlan.Role.STAMP)), 1, "", ZoneOffset.UTC),
                ReadOptions.defaults(),
                "data");
        for (int trial = 0; trial < 20_000; trial++) {
            Instant instant =
                    Instant.ofEpochSecond(random.nextInt() * 2L, trial % 2 * random.nextInt(1000) * 1_000_000L);
            assertThat(reader.scan(cells.set(List.of(instant.toString())))).isTrue();
            assertThat(reader.time()).as("%s", instant).isEqualTo(TimeAxis.time(instant));
        }
    }

    @Test
    void recordsAreThoseThatALibraryWrote() throws IOException {
        Random random = new Random(3);
        List<String> pieces = List.of("a", "é", "1", ",", "\"", "\n", "x y", ";");
        List<List<String>> rows = Stream.generate(() -> Stream.generate(() -> "v"
                                + random.ints(random.nextInt(5), 0, pieces.size())
                                        .mapToObj(pieces::get)
                                        .collect(Collectors.joining())
                                + "w")
                        .limit(4)
                        .toList())
                .limit(5000)
                .toList();
        StringWriter text = new StringWriter();
        com.univocity.parsers.csv.CsvWriterSettings settings = new com.univocity.parsers.csv.CsvWriterSettings();
        settings.setQuoteEscapingEnabled(true);
        settings.getFormat().setLineSeparator("\n");
        com.univocity.parsers.csv.CsvWriter writer = new com.univocity.parsers.csv.CsvWriter(text, settings);
        rows.forEach(writer::writeRow);
        writer.close();
        Lines lines = new Lines(new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)), 0, "data");
        Records records = new Records(lines, Long.MAX_VALUE, Dialect.of(','), List.of(), new Cells(null, "data"));
        for (List<String> row : rows) {
            assertThat(records.next()).isTrue();
            assertThat(records.cells.texts()).isEqualTo(row);
        }
        assertThat(records.next()).isFalse();
    }
}
