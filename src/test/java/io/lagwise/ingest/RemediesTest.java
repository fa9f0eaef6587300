package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each option that a message of reading or gridding names does cure its fault. {@link ShapesTest} has those to paste. */
class RemediesTest {
    private static final String DAY = "2021-03-%1$02d";

    /** Twelve values from 1 to 12. */
    private static final String ALL = "all v 12 78";

    @TempDir
    Path folder;

    /** Twelve lines for each form, in which 1$ counts from 1. */
    private static String lines(String header, String... forms) {
        return List.of(forms).stream()
                .flatMap(form -> IntStream.rangeClosed(1, 12).mapToObj(i -> String.format(Locale.ROOT, form, i)))
                .collect(Collectors.joining("\n", header.isEmpty() ? "" : header + "\n", "\n"));
    }

    private Path file(String name, String header, String... forms) throws IOException {
        return Files.writeString(folder.resolve(name), lines(header, forms));
    }

    /** A call, and the message that it gave. */
    private record Fault(Path folder, List<Object> call, String said) {
        /** Adds options that the message names. The call must then give these sums, and the message no more. */
        Fault curedBy(String options, String... sums) throws IOException {
            List<String> words = List.of(options.split(" "));
            assertThat(words).filteredOn(word -> word.startsWith("--")).allMatch(said::contains, said);
            Inspected cured = Inspected.of(folder, call, words);
            assertThat(cured.sums()).as(options).containsExactly(sums);
            assertThat(cured.said()).doesNotContain(said);
            return this;
        }
    }

    private Fault fault(String cause, Object... call) throws IOException {
        String said = Inspected.of(folder, call).said();
        assertThat(said).contains(cause);
        return new Fault(
                folder,
                List.of(call),
                said.lines().filter(line -> line.contains(cause)).findFirst().orElseThrow());
    }

    @Test
    void anAmbiguousNumber() throws IOException {
        fault("may mark decimals or thousands", file("a.csv", "date;v", DAY + ";%1$d,500"))
                .curedBy("--decimal comma", "all v 12 84")
                .curedBy("--decimal point", "all v 12 84000");
    }

    @Test
    void anAmbiguousOrderOfDates() throws IOException {
        fault("Give it with", file("a.csv", "date,v", "03/04/2021 %1$02d:00,%1$d"))
                .curedBy("--time-format dmy", ALL)
                .curedBy("--time-format mdy", ALL);
    }

    @Test
    void datesInTwoOrdersHaveNoCureButAreNamed() throws IOException {
        Path data = file("a.csv", "date,v", "%1$02d/03/2021,1", "13/03/2021,1", "03/14/2021,1");
        Inspected.of(folder, data).call().refused("3/14/2021 is not day first, and 13/3/2021 is not month first");
        Inspected.of(folder, data, "--time-format", "mdy").call().refused("13/3/2021 is not month first");
    }

    @Test
    void aTimeThatCannotBeRead() throws IOException {
        fault("cannot read", file("a.csv", "time,v", "day %1$02d of 03 in 2021,%1$d"))
                .curedBy("--time none", ALL);
        fault("cannot read", file("b.csv", "time,n,v", "x%1$d,%1$d,%1$d")).curedBy("--time n", ALL);
        fault("cannot read", file("c.csv", "time,v", "2021#03#%1$02d,%1$d"))
                .curedBy("--time-format yyyy'#'MM'#'dd", ALL);
    }

    @Test
    void noTimeColumn() throws IOException {
        Path data = file("a.csv", "k,v", "440%1$02d,%1$d");
        fault("no time column was found", data).curedBy("--time k", ALL).curedBy("--time none", "all k 12 528078", ALL);
        fault("--time-format is given", data, "--time-format", "excel").curedBy("--time k", ALL);
    }

    @Test
    void filesWithOtherKindsOfTime() throws IOException {
        Path dated = file("a.csv", "date,v", DAY + ",%1$d");
        List<String> serials =
                IntStream.range(0, 12).mapToObj(day -> 44256 + day + ",1").toList();
        Path counted = Files.writeString(folder.resolve("b.csv"), "time,w\n" + String.join("\n", serials) + "\n");
        fault("cannot be matched", dated, counted).curedBy("--time-format excel", ALL, "all w 12 12");
        Path parts = file("c.csv", "j,m,t,w", "2021,3,%1$d,1");
        fault("cannot be matched", dated, parts).curedBy("--time j,m,t", ALL, "all w 12 12");
    }

    @Test
    void anOptionThatMustBeRepeated() throws IOException {
        Path first = file("a.csv", "date,p,value", DAY + ",v,%1$d");
        Path second = file("b.csv", "day0,q,value", DAY + ",w,1");
        List<Object> times = List.of(first, second, "--variable", "p", "--variable", "q");
        fault("Repeat --time", times, "--time", "date,day0");
        assertThat(Inspected.of(folder, times, "--time", "date", "--time", "day0")
                        .sums())
                .containsExactly(ALL, "all w 12 12");
        fault("Repeat --variable", first, second, "--variable", "p,q");
    }

    @Test
    void aZoneThatIsNotKnownAndAClockThatIgnoresDaylightSaving() throws IOException {
        fault("unknown or ambiguous", file("a.csv", "time,v", DAY + " 10:00 IST,%1$d"))
                .curedBy("--time-zone +05:30", ALL)
                .curedBy("--time-zone Asia/Kolkata", ALL);
        Path hours = file("b.csv", "time,v", "2021-03-28 %1$02d:00,%1$d");
        fault("give --time-zone as an offset", hours, "--time-zone", "Europe/Berlin");
        assertThat(Inspected.of(folder, hours, "--time-zone", "+01:00").sums()).containsExactly(ALL);
    }

    @Test
    void aFileWithNoStationAmongOthers() throws IOException {
        Path named = file("at_a.csv", "station,date,v", "a," + DAY + ",%1$d");
        Path bare = file("at_b.csv", "date,v", DAY + ",1");
        fault("has no station column", named, bare)
                .curedBy("--station-from-path at_(.)\\.csv", "a v 12 78", "b v 12 12")
                .curedBy("--rename at_b:v=w", "a v 12 78", "a w 12 12")
                .curedBy("--columns at_b=date,w", "a v 12 78", "a w 12 12");
    }

    @Test
    void aHeaderThatDoesNotFitItsRows() throws IOException {
        fault("looks like a header", file("a.csv", "date,v", DAY + ",%1$d,1,2"))
                .curedBy("--header-row 0 --columns date,v,w,z", ALL, "all w 12 12", "all z 12 24")
                .curedBy("--header-row 1", "all c3 12 12", "all c4 12 24", ALL);
    }

    @Test
    void aTableThatIsNotFound() throws IOException {
        fault("no table of numbers", file("a.csv", "date~v", DAY + "~%1$d")).curedBy("--separator ~", ALL);
    }

    @Test
    void textInARareEncoding() throws IOException {
        Path data =
                Files.writeString(folder.resolve("a.csv"), lines("date,v", DAY + ",%1$d"), Charset.forName("UTF-32BE"));
        fault("is a binary file", data).curedBy("--encoding UTF-32BE", ALL);
    }

    @Test
    void anotherSheet() throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        for (String column : List.of("w", "v")) {
            List<List<Object>> rows = new ArrayList<>(List.of(List.of("date", column)));
            IntStream.rangeClosed(1, 12)
                    .forEach(day -> rows.add(List.of(LocalDate.of(2021, 3, day).toString(), day)));
            sheets.put("of-" + column, rows);
        }
        fault("choose a sheet", Files.write(folder.resolve("a.xlsx"), Sheets.workbook(sheets)))
                .curedBy("--sheet of-v", ALL);
    }

    @Test
    void columnsThatOnlyLookLikeDays() throws IOException {
        String days = IntStream.rangeClosed(1, 31).mapToObj(day -> ",s" + day).collect(Collectors.joining());
        Path data = file("a.csv", "year,month" + days, "2021,%1$d,%1$d" + ",".repeat(29) + ",0");
        fault("a month on each line", data)
                .curedBy("--time year,month", "all s1 12 78", "all s31 12 0")
                .curedBy("--wide v", "s1 v 12 78", "s31 v 12 0");
    }

    @Test
    void twoValuesForOneTime() throws IOException {
        fault("has two values", file("a.csv", "date,v", DAY + ",%1$d", DAY + ",0"))
                .curedBy("--duplicates first", ALL)
                .curedBy("--duplicates last", "all v 12 0")
                .curedBy("--duplicates mean", "all v 12 39");
        fault("has two values", file("b.csv", "date,note,v", DAY + ",a,%1$d", DAY + ",b,0"))
                .curedBy("--station note", "a v 12 78", "b v 12 0")
                .curedBy("--variable note", "all a 12 78", "all b 12 0");
    }

    @Test
    void aShortStepLeavesMonthlyReadingsOnTheirOwnDays() throws IOException {
        Inspected daily = Inspected.of(folder, file("a.csv", "date,v", "2021-%1$02d-%1$02d,%1$d"), "--step", "1d");
        assertThat(daily.table("stations").texts("first")).containsExactly("2021-01-01T00:00:00Z");
        assertThat(daily.said()).doesNotContain("stamps moved");
    }

    @Test
    void aStrayStamp() throws IOException {
        Path data = Files.writeString(folder.resolve("a.csv"), lines("date,v\n1970-01-01,5", DAY + ",%1$d"));
        fault("a stray stamp", data).curedBy("--from 2021 --to 2021-03-12", ALL);
    }

    @Test
    void moreVariablesThanALongTableMayHave() throws IOException {
        String rows = IntStream.range(0, 2001)
                .mapToObj(id -> lines("", DAY + ",g" + id + ",%1$d"))
                .collect(Collectors.joining("", "date,gauge,v\n", ""));
        Path data = Files.writeString(folder.resolve("a.csv"), rows);
        fault("give --station", data, "--variable", "gauge");
        assertThat(Inspected.of(folder, data, "--station", "gauge", "--only", "g7")
                        .sums())
                .containsExactly("g7 v 12 78");
    }
}
