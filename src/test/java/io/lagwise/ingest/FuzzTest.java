package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Analysis;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridOptions;
import io.lagwise.inspect.InspectAnalysis;
import io.lagwise.run.AnalysisResults;
import io.lagwise.run.Context;
import io.lagwise.run.Network;
import io.lagwise.run.Schedule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any bytes give a result or a message. {@code -Dlagwise.fuzz=N} makes the run longer. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("lagwise.fuzz", 25);
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            " ",
            "#",
            "\0",
            "{",
            "-",
            "9999999999",
            "1e400",
            "time",
            "station",
            "variable",
            "2021-02-30",
            "24:00",
            "\u00ff\u00fe",
            "=",
            "*",
            "(",
            "@",
            "^");

    @TempDir
    Path folder;

    private record Sample(byte[] bytes, ReadOptions options) {
        static Sample of(String head, String row, ReadOptions options) {
            return new Sample(
                    (head
                                    + IntStream.range(10, 28)
                                            .mapToObj(i -> row.replace("@", Integer.toString(i)))
                                            .collect(Collectors.joining()))
                            .getBytes(StandardCharsets.UTF_8),
                    options);
        }
    }

    private static List<Sample> samples() throws IOException {
        ReadOptions plain = ReadOptions.defaults();
        String stacked = "a,2021-03-@,rain,@\na,2021-03-@,flow,1.@\n";
        List<Sample> samples = new ArrayList<>(List.of(
                Sample.of("# title\nstation;Datum;Zeit;q\n;;;m3/s\n", "007;@.03.2021;@:00;1.0@,5\n", plain),
                Sample.of("station,time,rain,flow\n", "Alder Beck,2021-03-@ 03:00:00,0,@.5\n", plain),
                Sample.of("Year Mnth Day  flow\n", "2021    3  @  @.5\n", plain),
                Sample.of("", "{\"time\":16145568@,\"a\":{\"b\":@}}\n", plain),
                Sample.of(
                        "station,date,parameter,value\n",
                        stacked,
                        plain.withVariable("parameter").withRename("f*=q")),
                Sample.of("gauge,date,kind,value\n", stacked, plain),
                Sample.of("date,1001,1002\n", "2021-03-@T01:30+01:00,@,99999\n", plain.withWide("flow"))));
        samples.add(new Sample(
                Sheets.zip(Map.of("a.csv", new String(samples.get(0).bytes(), StandardCharsets.UTF_8))), plain));
        samples.add(new Sample(
                Sheets.workbook(Map.of(
                        "s", List.of(List.of("time", "q"), List.of(LocalDateTime.of(2021, 3, 1, 0, 0), 1.5)))),
                plain));
        for (String name : List.of("packed.nc", "contiguous.nc")) {
            samples.add(new Sample(Files.readAllBytes(ContainersTest.SAMPLES.resolve(name)), plain));
        }
        return samples;
    }

    private static String mutated(String sample, Random random, boolean keepLength) {
        StringBuilder text = new StringBuilder(sample);
        for (int change = random.nextInt(6); change >= 0 && text.length() > 0; change--) {
            int at = random.nextInt(random.nextBoolean() && !keepLength ? Math.min(60, text.length()) : text.length());
            int end = Math.min(text.length(), at + random.nextInt(40));
            switch (keepLength ? 0 : random.nextInt(4)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.delete(at, end);
                case 2 ->
                    text.insert(at, PIECES.get(random.nextInt(PIECES.size())).repeat(random.nextInt(8) == 0 ? 300 : 1));
                default -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            }
        }
        return text.toString();
    }

    private static void read(Path file, ReadOptions options, GridOptions grid) {
        LocalEngine engine = new LocalEngine(Long.MAX_VALUE);
        Source source = DataFiles.open(List.of(file.toString()), options, engine);
        Analysis inspect = new InspectAnalysis(grid.outline(source).numericColumns());
        try (Network network = Network.read(
                        Context.silent(engine),
                        source,
                        grid.derivation(source, inspect.needs()).reads());
                AnalysisResults results = network.analyse(inspect, grid, Schedule.DEFAULT, false)) {
            results.stations().forEach(row -> assertThat(row.message()).doesNotContain("internal error"));
        }
    }

    private static void survives(String what, boolean text, Runnable work) {
        org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
                Duration.ofMinutes(1),
                () -> {
                    try {
                        work.run();
                    } catch (UsageException e) {
                        assertThat(e.getMessage()).as(what).isNotBlank().doesNotContain("Exception");
                        // That is how a library's failure is told, and so in plain text it would hide a fault of the
                        // reader.
                        assertThat(text && e.getMessage().startsWith("cannot read"))
                                .as(what + ": " + e.getMessage())
                                .isFalse();
                    } catch (RuntimeException e) {
                        throw new AssertionError(what, e);
                    }
                },
                what);
    }

    @Test
    void damagedFilesGiveAResultOrAMessage() throws IOException {
        List<Sample> samples = samples();
        for (int seed = 0; seed < ROUNDS * samples.size(); seed++) {
            Sample sample = samples.get(seed % samples.size());
            String text = new String(sample.bytes(), StandardCharsets.ISO_8859_1);
            Path file = Files.writeString(
                    folder.resolve("data" + seed),
                    seed < samples.size() ? text : mutated(text, new Random(seed), text.contains("\0")),
                    StandardCharsets.ISO_8859_1);
            if (seed < samples.size()) {
                read(file, sample.options(), GridOptions.defaults());
            }
            survives("seed " + seed, !text.contains("\0"), () -> read(file, sample.options(), GridOptions.defaults()));
        }
    }

    @Test
    void damagedFormulasAndRulesDoToo() throws IOException {
        Path file = Files.write(folder.resolve("data"), samples().get(3).bytes());
        ReadOptions stacked = ReadOptions.defaults().withVariable("parameter");
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            String formula = mutated("d=log(flow + 1) * max(rain@2, -0.5e1) ^ 2", random, seed % 2 == 0);
            String rule = mutated("data:f*w=q", random, seed % 2 == 0);
            survives(
                    formula,
                    true,
                    () -> read(file, stacked, GridOptions.defaults().withDerived(formula)));
            survives(rule, true, () -> read(file, stacked.withRename(rule), GridOptions.defaults()));
        }
    }
}
