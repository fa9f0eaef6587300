package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files in the forms of loggers, agencies and spreadsheets. All values are made up. */
class DialectsTest {
    private static final ReadOptions DETECT = ReadOptions.defaults();
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    private Read read(String text) {
        return Read.of(folder, text, DETECT);
    }

    private void refused(String text, ReadOptions options, String... words) {
        assertThatThrownBy(() -> Read.of(folder, text, options))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            2021-03-14T05:06:07.25+01:00     = 2021-03-14T04:06:07.250Z
            2021-03-14 05:06:07,5 -0330      = 2021-03-14T08:36:07.500Z
            2021-03-14 24:00                 = 2021-03-15T00:00:00Z
            14.03.2021 05.06.07              = 2021-03-14T05:06:07Z
            3/14/2021 12:05 AM               = 2021-03-14T00:05:00Z
            14/03/2021 12:05:00 p. m.        = 2021-03-14T12:05:00Z
            14MAR2021:05:06:07               = 2021-03-14T05:06:07Z
            Sun Mar 14 05:06:07 EST 2021     = 2021-03-14T10:06:07Z
            March 14th, 2021 5 PM            = 2021-03-14T17:00:00Z
            14. März 2021 05:06 MEZ          = 2021-03-14T04:06:00Z
            14 févr. 2021 05h30              = 2021-02-14T05:30:00Z
            2021年3月14日 5:06                = 2021-03-14T05:06:00Z
            05:06:07 14/03/2021              = 2021-03-14T05:06:07Z
            20210314T050607Z                 = 2021-03-14T05:06:07Z
            2021031424                       = 2021-03-15T00:00:00Z
            2021031405:10                    = 2021-03-14T05:10:00Z
            2021-03-14 05:00 GMT+2           = 2021-03-14T03:00:00Z
            2021-07-14T05:00[Europe/Paris]   = 2021-07-14T03:00:00Z
            14.03.2021 05:00 - 14.03.2021 06:00 = 2021-03-14T05:00:00Z
            2021-03                          = 2021-03-01T00:00:00Z
            Mar-21                           = 2021-03-01T00:00:00Z
            202103                           = 2021-03-01T00:00:00Z
            2021-073                         = 2021-03-14T00:00:00Z
            14032021                         = 2021-03-14T00:00:00Z
            1615698367                       = 2021-03-14T05:06:07Z
            1615698367250                    = 2021-03-14T05:06:07.250Z
            44269.208333                     = 2021-03-14T05:00:00Z
            """)
    void stampsHaveManyForms(String stamp, String instant) {
        assertThat(read("date;flow\n" + stamp + ";1.5\n").stamps()).containsExactly(instant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            Year,DOY,Hour,q/2021,73,2400,1/2021,74,30,2                 = 2021-03-15T00:00:00Z 2021-03-15T00:30:00Z
            YY MM DD hh mm q/2021 03 14 05 50 1/2021 03 14 06 50 2      = 2021-03-14T05:50:00Z 2021-03-14T06:50:00Z
            YYYYMMDD,HH,q/20210314,23,1/20210314,24,2                   = 2021-03-14T23:00:00Z 2021-03-15T00:00:00Z
            date,time,tz,q/2021-11-07,01:30,EDT,1/2021-11-07,01:30,EST,2 = 2021-11-07T05:30:00Z 2021-11-07T06:30:00Z
            Time (UTC-05:00),q/2021-03-14 05:00,1/2021-03-14 06:00,2    = 2021-03-14T10:00:00Z 2021-03-14T11:00:00Z
            Time zone: +01:00/time,q/2021-03-14 05:00,1/2021-03-14 06:00,2 = 2021-03-14T04:00:00Z 2021-03-14T05:00:00Z
            time q/2021-03-14 05:00 1/2021-03-14 06:00 2                = 2021-03-14T05:00:00Z 2021-03-14T06:00:00Z
            installed,time,q/2020-01-01,2021-03-14,1/2020-01-01,2021-03-15,2 = 2021-03-14T00:00:00Z 2021-03-15T00:00:00Z
            date,q/30.12.68,1/31.12.68,2                                = 1968-12-30T00:00:00Z 1968-12-31T00:00:00Z
            """)
    void theTimeIsFoundAmongTheColumns(String lines, String instants) {
        Read read = read(lines.replace('/', '\n'));
        assertThat(read.stamps()).containsExactly(instants.split(" ", -1));
        assertThat(read.values("q")).containsExactly(1.0, 2.0);
    }

    @Test
    void theOrderOfDatesIsSettledByAllOfThem() {
        String hours = IntStream.range(0, 24 * 60 * 2)
                .mapToObj(minute ->
                        "0" + (1 + minute / 1440) + "/02/2020 %02d:%02d,1\n".formatted(minute / 60 % 24, minute % 60))
                .collect(Collectors.joining());
        assertThat(read("date,q\n" + hours).stamps()).endsWith("2020-02-02T23:59:00Z");
        assertThat(read("date,q\n" + hours + "02/13/2020 00:00,1\n").stamps())
                .contains("2020-02-02T23:59:00Z")
                .startsWith("2020-01-02T00:00:00Z");
        assertThat(read("date,q\n01/11/2020,1\n01/12/2020,1\n01/01/2021,1\n").stamps())
                .startsWith("2020-11-01T00:00:00Z");

        String tie = "date,q\n01/02/2020,1\n02/02/2020,2\n03/02/2020,3\n";
        refused(tie, DETECT, "ambiguous", "--time-format");
        assertThat(Read.of(folder, tie, DETECT.withTimeFormat("mdy")).stamps()).endsWith("2020-03-02T00:00:00Z");
        assertThat(Read.of(folder, tie, DETECT.withTimeFormat("%d/%m/%Y")).stamps())
                .endsWith("2020-02-03T00:00:00Z");
        refused(tie + "13/02/2020,4\n", DETECT.withTimeFormat("MM/dd/yyyy"), "month first");
        refused(tie + "13/02/2020,4\n02/14/2020,5\n", DETECT, "no one order");
    }

    @Test
    void aTimeThatCannotBeReadIsRefusedUntilItsPatternIsGiven() {
        String text = "time,q\nD073Y2021,1\nD074Y2021,2\n";
        refused(text, DETECT, "D073Y2021", "--time-format");
        assertThat(Read.of(folder, text, DETECT.withTimeFormat("D%jY%Y")).stamps())
                .endsWith("2021-03-15T00:00:00Z");
        assertThat(read("time,q\n44269,1\n44270,2\n").rows().get(0).time()).isEqualTo(44269);
        refused("time,q\n2021-03-14 05:00 IST,1\n", DETECT, "IST", "--time-zone");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 67, 1_000_000})
    void daylightSavingGivesAnEvenSeriesWhereverTheFileIsCut(int stretch) {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        List<Instant> instants = Stream.iterate(Instant.parse("2021-10-30T22:00:00Z"), time -> time.plusSeconds(1200))
                .limit(18)
                .collect(Collectors.toList());
        for (int direction = 0; direction < 2; direction++, Collections.reverse(instants)) {
            String text = instants.stream()
                    .map(time -> LocalDateTime.ofInstant(time, berlin) + ",1\n")
                    .collect(Collectors.joining("", "time,q\n", "2021-03-28T02:30,1\n"));
            Read read = Read.of(folder, text.getBytes(StandardCharsets.UTF_8), DETECT.withTimeZone(berlin), stretch);
            assertThat(read.stamps())
                    .isEqualTo(instants.stream().map(Instant::toString).toList());
            assertThat(read.counts(Packer.ROWS_SKIPPED).keySet())
                    .singleElement()
                    .asString()
                    .contains("does not exist in Europe/Berlin");
        }
    }

    @Test
    void numbersAreReadByTheirColumnsMark() {
        assertThat(read("step;q\n1;1.234\n2;1.234,5\n3;\u22121\u00a0000,25\n").values("q"))
                .containsExactly(1234.0, 1234.5, -1000.25);
        assertThat(read("step\tq\n1\t1,234\n2\t1'234.5\n3\t1.5D+02\n").values("q"))
                .containsExactly(1234.0, 1234.5, 150.0);
        assertThat(read("step,q\n1,12.5 °F\n2,13 °F\n").values("q")).containsExactly(12.5, 13.0);
        assertThat(read("flow\n1,5\n\n2,25\n\n").values("flow")).containsExactly(1.5, GAP, 2.25);
        String open = "step;q\n1;1,234\n2;12\n";
        refused(open, DETECT, "'1,234'", "--decimal");
        refused(open.replace(',', '.'), DETECT, "'1.234'", "--decimal");
        assertThat(Read.of(folder, open, DETECT.withDecimalMark("comma")).values("q"))
                .containsExactly(1.234, 12.0);
        assertThat(Read.of(folder, open, DETECT.withDecimalMark(".")).values("q"))
                .containsExactly(1234.0, 12.0);
        assertThat(read(open + "3;7\n".repeat(5000) + "4;0,5\n").values("q")).startsWith(1.234);
    }

    @Test
    void everyCellThatIsNoNumberIsCountedByItsToken() {
        String text =
                "# nodata = -777\nstep,q\n1,1\n2,Eis\n3,<0.5\n4,-9999.0\n5,\n6,12f\n7,-777\n8,-1\n9,Eis\n10,1e999\n";
        Read read = Read.of(folder, text, DETECT.withMissing("-1.0"));
        assertThat(read.values("q")).filteredOn(value -> !value.isNaN()).containsExactly(1.0);
        assertThat(read.counts(Packer.CELLS_MISSING))
                .isEqualTo(Map.of(
                        "Eis", 2L, "<0.5", 1L, "-9999.0", 1L, "empty", 1L, "12f", 1L, "-777", 1L, "-1", 1L, "1e999",
                        1L));
        assertThat(Read.of(folder, text, DETECT.withSentinels(false)).values("q"))
                .contains(-9999.0, -777.0);
        assertThat(read("step,q\n1,1\n2,3\n3,999\n").counts("values_suspect").keySet())
                .singleElement()
                .asString()
                .contains("--missing 999");
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 1_000_000})
    void aChangedHeaderMovesTheColumns(int stretch) {
        String text =
                "time,a,b\n2021-01-01,1,2\n2021-01-02,3,4\n# new program\nb,time,c,a\nm,-,m,m\n6,2021-01-03,7,5\ntime,a,b\n2021-01-04,8,9\n";
        Read read = Read.of(folder, text.getBytes(StandardCharsets.UTF_8), DETECT, stretch);
        assertThat(read.values("a")).containsExactly(1.0, 3.0, 5.0, 8.0);
        assertThat(read.values("b")).containsExactly(2.0, 4.0, 6.0, 9.0);
        assertThat(read.values("c")).containsExactly(GAP, GAP, 7.0, GAP);
    }

    @Test
    void rowsThatDoNotFitAreSkippedAndCounted() {
        Read read = read(
                "time,a,b\n2021-01-01,1,2\n2021-01-02,1,5,2\n2021-01-03,3,4,checked\n2021-02-30,1,1\nTotal,9,9\n2021-01-04,5,6\n2021-01-06,7,8\n2021-01-07,1");
        assertThat(read.values("a")).containsExactly(1.0, 3.0, 5.0, 7.0);
        assertThat(read.counts(Packer.ROWS_SKIPPED))
                .isEqualTo(Map.of(
                        "more cells than the header has names",
                        1L,
                        "the date does not exist",
                        1L,
                        "no readable time",
                        1L,
                        "too few cells",
                        1L));
        refused("time,a,b\n2021-01-01,1,5,2,5\n2021-01-02,1,5,2,5\n", DETECT, "line 1", "3 names", "5 cells");
    }

    @Test
    void inRowOrderABrokenRowStaysAGap() {
        assertThat(read("a,b\n1,2\n,\n3,4\n5\n6,7\nLücke,Lücke\na,b\n8,9\nTotal,22\n,\n")
                        .values("a"))
                .containsExactly(1.0, GAP, 3.0, GAP, 6.0, GAP, 8.0);
    }

    @Test
    void headersAreFoundAmongMetadata() {
        assertThat(read("% The first column is the rate, the second is the volume of air\n1.5 2\n2.5 3\n")
                        .columns())
                .containsExactly("c1", "c2");
        assertThat(
                        read("from;to;height\n1961-01-01;1974-05-31;73\n1974-06-01;1992-05-31;50\n\nDatum;Q;Note:\n2021-01-13;1.5;G\n2021-01-14;2.5;G\n2021-01-15;2.5;G\n2021-01-16;2.5;G\n")
                                .columns())
                .containsExactly("Q");
        assertThat(read("date,01001,01002\n2021-01-01,1,2\n").columns()).containsExactly("01001", "01002");
        assertThat(read("\"time\" \"q\"\n\"1\" 2021-01-01 5\n\"2\" 2021-01-02 6\n")
                        .values("q"))
                .containsExactly(5.0, 6.0);
        assertThat(read("date,\"Flow\n(m3/s)\",q,q,note\n2021-01-01,1,2,3,\"two\nlines\"\n2021-01-02,4,5,6,\n")
                        .columns())
                .containsExactly("Flow (m3/s)", "q", "q_2");
        assertThat(read("date  air temp  flow (m3/s)\n2021-01-01  1  2\n").columns())
                .containsExactly("air temp", "flow (m3/s)");
        assertThat(
                        read("DATE        RAIN  FLOW\n2021-01-01   0.5  12.5\n2021-01-02         2.5\n2021-01-03   1.5   3.5\n")
                                .values("FLOW"))
                .containsExactly(12.5, 2.5, 3.5);
        assertThat(Read.of(folder, "note\n10,20\n1,2\n3,4\n", DETECT.withHeaderRow(2))
                        .values("20"))
                .containsExactly(2.0, 4.0);
        assertThat(Read.of(folder, "a~b\n1~2\n", DETECT.withSeparator("~")).values("b"))
                .containsExactly(2.0);
        assertThat(Read.of(
                                folder,
                                "step;Přítok\n1;2\n".getBytes(Charset.forName("windows-1250")),
                                DETECT.withEncoding("cp1250"),
                                99)
                        .columns())
                .containsExactly("Přítok");
    }

    @Test
    void jsonLinesMayNestAndGainKeys() {
        Read read = read("{\"site\":\"007\",\"time\":\"2021-01-01\",\"m\":{\"q\":1.234}}\n{\"broken\n"
                + "{\"m\":{\"q\":null},\"time\":\"2021-01-02\",\"site\":\"007\",\"new\":2}\n");
        assertThat(read.rows()).extracting(Read.Line::station).containsExactly("007", "007");
        assertThat(read.values("m.q")).containsExactly(1.234, GAP);
        assertThat(read.values("new")).containsExactly(GAP, 2.0);
        assertThat(read.counts(Packer.ROWS_SKIPPED)).containsEntry("not a whole JSON object", 1L);
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        refused("a,b\n1," + "2".repeat(Limits.LINE_BYTES), DETECT, "line of more than 4 MB");
        refused("1,".repeat(20_001) + "1\n", DETECT, "20,000 columns");
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> Read.of(folder, noise, DETECT, 99)).hasMessageContaining("binary");
        byte[] bomb = Sheets.workbook(Map.of("Data", List.of(List.of("x".repeat(2 * Limits.LINE_BYTES)))));
        assertThatThrownBy(() -> Read.of(folder, bomb, DETECT, 99)).hasMessageContaining("limit for a workbook");
    }

    @Test
    void aWorkbookIsReadFromItsFirstSheetWithASeries() throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        sheets.put("Notes", List.of(List.of("Area", 12)));
        sheets.put(
                "Upper",
                List.of(
                        List.of("Title"),
                        List.of("when", "q"),
                        List.of(LocalDateTime.parse("2021-03-14T05:00"), 1.234),
                        List.of(LocalDateTime.parse("2021-03-14T06:00"), "2,5")));
        sheets.put("Lower", List.of(List.of("when", "q"), List.of(LocalDateTime.parse("2021-03-14T05:00"), 7)));
        byte[] workbook = Sheets.workbook(sheets);
        Read first = Read.of(folder, workbook, DETECT, 99);
        assertThat(first.stamps()).containsExactly("2021-03-14T05:00:00Z", "2021-03-14T06:00:00Z");
        assertThat(first.values("q")).containsExactly(1.234, 2.5);
        assertThat(Read.of(folder, workbook, DETECT.withSheet("lower"), 99).values("q"))
                .containsExactly(7.0);
        assertThatThrownBy(() -> Read.of(folder, workbook, DETECT.withSheet("4"), 99))
                .hasMessageContaining("Notes, Upper, Lower");
    }
}
