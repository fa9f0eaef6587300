package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives, NetCDF, workbooks and Parquet as other programs write them, and layouts that once misled. */
class ContainersTest {
    static final Path SAMPLES = Path.of("src/test/resources/samples");
    private static final String TABLE = "station,date,level\n007,2021-03-01,1\n007,2021-03-02,2\n";

    @TempDir
    Path folder;

    private Inspected inspect(Object... arguments) throws IOException {
        return Inspected.of(folder, arguments);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    private Path write(String name, String text) throws IOException {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anArchiveIsReadAsAFolderIs() throws IOException {
        Path zip = write(
                "in/download.zip",
                Sheets.zip(Map.of(
                        "about.txt",
                        "Levels of two wells.\n",
                        "../a.csv",
                        TABLE,
                        "b/b.csv",
                        TABLE.replace("007", "b"),
                        "__MACOSX/._a.csv",
                        "\0\0\0",
                        "terms.pdf",
                        "%PDF-")));
        for (String engine : List.of("local", "spark")) {
            assertThat(inspect(zip, "--engine", engine).sums()).containsExactly("007 level 2 3", "b level 2 3");
        }
        assertThat(folder.resolve("a.csv")).doesNotExist();
        assertThat(inspect(zip + "/b*").sums()).containsExactly("b level 2 3");
        inspect(zip + "/c*").call().refused("no member that matches c*");
    }

    @Test
    void anArchiveThatIsDamagedOrPastALimitIsRefused() throws IOException {
        byte[] zip = Sheets.zip(Map.of("a.csv", TABLE));
        int directory = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        for (int field : new int[] {16, 24}) {
            byte[] changed = zip.clone();
            changed[directory + field]--;
            inspect(write("bad.zip", changed)).call().refused("damaged");
        }
        zip[directory + 8] |= 1;
        inspect(write("locked.zip", zip)).call().refused("encrypted");
        Map<String, String> many =
                IntStream.rangeClosed(0, 10_000).boxed().collect(Collectors.toMap(i -> i + ".csv", i -> ""));
        inspect(write("many.zip", Sheets.zip(many))).call().refused("more than 10,000 members");
        byte[] huge = Sheets.zip(IntStream.range(0, 6).boxed().collect(Collectors.toMap(i -> i + ".csv", i -> TABLE)));
        Pattern.compile("PK\1\2")
                .matcher(new String(huge, StandardCharsets.ISO_8859_1))
                .results()
                .forEach(entry -> huge[entry.start() + 27] = (byte) 0xf0);
        inspect(write("huge.zip", huge)).call().refused("more than 20 GB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "packed | 007 level 3 8; Zürich level 3 60",
                "unwritten | 007 level 2 0.3; 007 short 1 5; Zürich level 2 70",
                "single | 12 level 4 10",
                "padded | 007 level 3 6; Zürich level 4 100",
                "contiguous | 007 level 3 6; Zürich level 4 100",
                "indexed | 007 level 3 6; Zürich level 4 100"
            })
    void eachFormOfNetcdfStationSeriesIsRead(String name, String sums) throws IOException {
        Inspected result = inspect(SAMPLES.resolve(name + ".nc"));
        assertThat(result.sums()).containsExactly(sums.split("; "));
        assertThat(result.table("stations").texts("first")).containsOnly("2021-03-01T00:00:00Z");
        assertThat(result.table("stations").texts("step")).containsOnly("1h");
    }

    @Test
    void otherNetcdfIsRefusedWithTheCause() throws IOException {
        inspect(SAMPLES.resolve("grid.nc")).call().refused("it is a grid", "lat, lon");
        inspect(SAMPLES.resolve("noleap.nc")).call().refused("calendar 'noleap'");
        inspect(write("old.nc", "CDF\1\0\0\0\0")).call().refused("classic NetCDF", "nccopy");
        assertThat(inspect(SAMPLES.resolve("packed.nc"), "--engine", "spark").said())
                .containsPattern("columns skipped: 1 .*profile");
    }

    @Test
    void mergedCellsAndIsoDatesInAWorkbook() throws IOException {
        List<List<Object>> rows = List.of(
                List.of("station", "time", "rain"),
                List.of("007", "2021-03-01T00:00:00", 1),
                List.of("", "2021-03-01T01:00:00", ""),
                List.of("b", "2021-03-01T00:00:00", 4),
                List.of("", "2021-03-01T01:00:00", 8),
                List.of("", "2021-03-01T02:00:00", 16));
        byte[] book = Sheets.workbook(
                Map.of("data", rows),
                xml -> xml.replaceAll("t='inlineStr'><is><t>(2021[^<]*)</t></is>", "s='1' t='d'><v>$1</v>")
                        .replace(
                                "</sheetData>",
                                "</sheetData><mergeCells><mergeCell ref='A2:A3'/><mergeCell ref='C2:C3'/><mergeCell ref='A4:A6'/></mergeCells>"));
        assertThat(inspect(write("book.xlsx", book)).sums()).containsExactly("007 rain 1 1", "b rain 3 28");
    }

    @Test
    void stampsInNanosecondsKeepTheirType() throws IOException {
        Inspected wall = inspect(SAMPLES.resolve("wall.parquet"), "--time-zone", "Europe/Berlin");
        assertThat(wall.table("stations").texts("first")).containsExactly("2021-10-30T12:00:00Z");
        assertThat(wall.table("stations").texts("steps")).containsExactly("4");
        Path odd = write("_12:00.parquet", Files.readAllBytes(SAMPLES.resolve("unusual.parquet")));
        Inspected instants = inspect(odd, "--time-zone", "Europe/Berlin");
        assertThat(instants.sums()).containsExactly("all level 3 7");
        assertThat(instants.table("stations").texts("first")).containsExactly("2021-10-30T14:00:00Z");
    }

    @Test
    void partitionsAreUnescapedAndStaleChecksumsIgnored() throws IOException {
        for (String station : List.of("007", "Z%C3%BCrich")) {
            write("parts/station=" + station + "/part-0.parquet", Files.readAllBytes(SAMPLES.resolve("wall.parquet")));
            write("parts/station=" + station + "/.part-0.parquet.crc", "crc\0\0\0\2\0" + "stale".repeat(20));
            write("texts/station=" + station + "/a.csv", "date,level\n2021-03-01,1\n");
        }
        assertThat(inspect(folder.resolve("parts")).sums()).containsExactly("007 level 3 7", "Zürich level 3 7");
        assertThat(inspect(folder.resolve("texts")).sums()).containsExactly("007 level 1 1", "Zürich level 1 1");
    }

    @Test
    void aGlobGoesToAnyDepthButIntoNoHiddenFolder() throws IOException {
        write("all/a.csv", TABLE);
        write("all/x/y/12:30.csv", TABLE.replace("007", "b"));
        write("all/.old/c.csv", TABLE.replace("007", "c"));
        for (String engine : List.of("local", "spark")) {
            assertThat(inspect(folder + "/all/**/*.csv", "--engine", engine).sums())
                    .containsExactly("007 level 2 3", "b level 2 3");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "export,created,2022-05-06T08:00:00\ngauge,code,70001\nseries,interval,Day\nseries,statistic,Mean\nrange,from,2021-03-01\n@,1.5\n",
                "Station,Alder Beck\nParameter,Flow\nUnit,m3/s\nStatistic,Mean\n@,1.5\n",
                "River,Alder\nTime zone,UTC\nLatitude,51.2\nData type,Mean daily flow\n@,1.5\n",
                "Site: Alder\nElevation,212.5\n@,1.5\n",
                "Logger dump.\n[Block above data rows]\n  Rate   =15 min\n[Channel 1]\n  Name   =DEPTH\n[Data]\n12\n@ 00:00:00.0     1.5    7.000\n"
            })
    void metadataIsNoHeader(String form) throws IOException {
        String row = form.substring(form.indexOf('@'));
        String text = form.replace(
                row,
                IntStream.range(10, 22)
                        .mapToObj(day -> row.replace("@", "2021/03/" + day))
                        .collect(Collectors.joining()));
        Inspected result = inspect(write("a.txt", text));
        assertThat(result.said()).contains("no header");
        assertThat(result.sums().get(0)).matches("all c\\d 12 18");
    }

    @Test
    void anIdIsNoNumberWithAUnit() throws IOException {
        assertThat(inspect(write(
                                "a.csv",
                                "ID,plot,date,depth\n07XY123,12B,2021/03/01,10cm\n07XY123,12B,2021/03/02,12cm\n"))
                        .sums())
                .containsExactly("all depth 2 22");
    }

    @Test
    void millisecondsMayHaveAColumn() throws IOException {
        Path data = write(
                "a.csv",
                "Date,Time,ms,v\n"
                        + IntStream.range(0, 12)
                                .mapToObj(i -> "2021/03/01,10:00:0" + i / 4 + "," + i % 4 * 250 + ",1.5\n")
                                .collect(Collectors.joining()));
        for (List<String> options : List.of(List.<String>of(), List.of("--time", "Date,Time,ms"))) {
            assertThat(inspect(data, options).table("stations").texts("last"))
                    .containsExactly("2021-03-01T10:00:02.750Z");
        }
    }

    @Test
    void countersAndBatteriesAreNeverProposed() throws IOException {
        String rows = IntStream.range(0, 40)
                .mapToObj(i -> (i + 1) + "," + (12 - i / 50.0) + "," + i * i % 7 + "," + (10 + i * i % 11 / 2.0) + "\n")
                .collect(Collectors.joining());
        assertThat(inspect(write("a.csv", "k,BattV_Min,u,w\n" + rows)).said()).contains("--x u --y w");
        assertThat(inspect(write("b.csv", "k,BattV_Min,month,w\n" + rows)).said())
                .contains("noise", "--y w");
    }
}
