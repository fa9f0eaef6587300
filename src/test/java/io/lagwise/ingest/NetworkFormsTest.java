package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.grid.Batch;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Gridded;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Selection;
import io.lagwise.series.TimeAxis;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One random network, stored in every form and saved in random ways, gives one grid. */
class NetworkFormsTest {
    private static final List<String> VARIABLES = List.of("rain", "flow", "höhe");

    @TempDir
    Path folder;

    /** Keeps every cell of each station's grid. */
    private static Map<String, String> grids(List<Path> files, ReadOptions options, long stretch) {
        LocalEngine engine = new LocalEngine(Long.MAX_VALUE);
        Source source = DataFiles.open(files.stream().map(Path::toString).toList(), options, engine, stretch);
        assertThat(source.division(() -> Selection.ALL)).isEmpty();
        Source.Reading reading =
                source.read(VARIABLES.stream().map(Need::number).toList());
        Map<String, String> grids = new TreeMap<>();
        reading.loads().collect().stream()
                .flatMap(load -> load.batches().stream())
                .collect(Collectors.groupingBy(Batch::station))
                .forEach((station, batches) -> {
                    Gridded gridded = Gridded.of(
                            batches,
                            new Rules(reading.origin(), GridOptions.defaults()),
                            new StationRow(station),
                            new Notes());
                    TimeAxis axis = gridded.extent()
                            .layout(station, VARIABLES, Map.of())
                            .axis();
                    grids.put(
                            station,
                            axis.describeStep()
                                    + gridded.segments().stream()
                                            .map(segment -> axis.describe(segment.start())
                                                    + Arrays.deepToString(IntStream.range(0, segment.width())
                                                            .mapToObj(segment::column)
                                                            .toArray()))
                                            .toList());
                });
        return grids;
    }

    private Path save(String name, List<List<String>> rows, Random random) throws IOException {
        String separator = List.of(",", ";", "\t", "|").get(random.nextInt(4));
        boolean comma = !separator.equals(",") && random.nextBoolean();
        String text = List.of("", "Réseau de mesure\n\n", "# export\n# of a network\n")
                        .get(random.nextInt(3))
                + rows.stream()
                        .map(row -> String.join(separator, row).replace('.', comma ? ',' : '.') + "\n")
                        .collect(Collectors.joining());
        return Files.writeString(
                folder.resolve(name),
                random.nextBoolean() ? text : text.replace("\n", "\r\n"),
                Charset.forName(List.of("UTF-8", "UTF-16", "windows-1252").get(random.nextInt(3))));
    }

    @SafeVarargs
    private static List<String> row(Stream<String>... parts) {
        return Stream.of(parts).flatMap(part -> part).toList();
    }

    @Test
    void everyFormGivesTheSameGrid() throws IOException {
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            List<String> stations = List.of("007", "Zürich", "1001", "b 2").subList(0, 2 + random.nextInt(3));
            long step = List.of(600, 3600, 86_400).get(random.nextInt(3));
            List<String> times = IntStream.range(0, 30 + random.nextInt(100))
                    .filter(i -> random.nextInt(12) > 0)
                    .mapToObj(
                            i -> Instant.ofEpochSecond(1_614_556_800 + i * step).toString())
                    .toList();
            Map<String, String> drawn = new HashMap<>();
            Function<String, String> cell = key -> drawn.computeIfAbsent(
                    key, any -> random.nextInt(10) == 0 ? "" : Double.toString(random.nextInt(400) / 4.0));
            List<List<String>> tidy = new ArrayList<>();
            List<List<String>> stacked = new ArrayList<>();
            for (String station : stations) {
                for (String time : times) {
                    tidy.add(row(
                            Stream.of(station, time),
                            VARIABLES.stream().map(name -> cell.apply(station + time + name))));
                    VARIABLES.forEach(
                            name -> stacked.add(List.of(name, station, time, cell.apply(station + time + name))));
                }
            }
            List<String> header = row(Stream.of("station", "time"), VARIABLES.stream());
            Function<List<List<String>>, List<List<String>>> headed =
                    rows -> Stream.concat(Stream.of(header), rows.stream()).toList();
            ReadOptions plain = ReadOptions.defaults();
            long stretch = 500 + random.nextInt(5000);
            Map<String, String> expected = grids(List.of(save("tidy.csv", headed.apply(tidy), random)), plain, stretch);
            assertThat(expected).containsOnlyKeys(stations);

            Collections.shuffle(stacked, random);
            stacked.add(0, List.of("parameter", "station", "time", "value"));
            assertThat(grids(List.of(save("long.csv", stacked, random)), plain.withVariable("parameter"), stretch))
                    .as("long, seed " + seed)
                    .isEqualTo(expected);

            List<Path> wide = new ArrayList<>();
            for (String name : VARIABLES) {
                wide.add(save(
                        "wide" + wide.size() + ".csv",
                        Stream.concat(
                                        Stream.of(row(Stream.of("time"), stations.stream())),
                                        times.stream()
                                                .map(time -> row(
                                                        Stream.of(time),
                                                        stations.stream()
                                                                .map(station -> cell.apply(station + time + name)))))
                                .toList(),
                        random));
            }
            assertThat(grids(wide, plain.withWide("wide0=rain", "wide1=flow", "wide2=höhe"), stretch))
                    .as("wide, seed " + seed)
                    .isEqualTo(expected);

            int cut = 10 + random.nextInt(tidy.size() - 20);
            List<Path> split = List.of(
                    save("a.csv", headed.apply(tidy.subList(cut, tidy.size())), random),
                    save("b.csv", headed.apply(tidy.subList(0, cut + random.nextInt(5))), random));
            assertThat(grids(split, plain, stretch)).as("split, seed " + seed).isEqualTo(expected);

            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
                for (Path file : split) {
                    zip.putNextEntry(new ZipEntry("data/" + file.getFileName()));
                    Files.copy(file, zip);
                }
            }
            assertThat(grids(List.of(folder.resolve("all.zip")), plain, stretch))
                    .as("zipped, seed " + seed)
                    .isEqualTo(expected);
        }
    }
}
