package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ids, gap codes and layouts that could be misread in silence. */
class MisreadsTest extends TwelveDays {
    @Test
    void idsAreNormalisedAndLookalikesAreToldOf() throws IOException {
        Inspected result = inspect(
                file(
                        "ids.csv",
                        "station,date,v",
                        "Z\u00fcrich," + DAY + ",1",
                        "Zu\u0308rich,2021-04-%1$02d,1",
                        "Bern," + DAY + ",NA",
                        "bern.," + DAY + ",1"),
                "--only",
                "Zu\u0308rich");
        assertThat(result.sums()).containsExactly("Z\u00fcrich v 24 24");
        assertThat(result.said()).contains("'Bern' and 'bern.'").doesNotContain("cells missing");
        assertThat(inspect(
                                file("long.csv", "date,variable,value", DAY + ",rain,1", DAY + ",Rain.,1"),
                                "--variable",
                                "variable")
                        .said())
                .contains("'Rain.' and 'rain'");
        assertThat(inspect(file(
                                "blanks.csv",
                                "station,time,v,w",
                                "7," + DAY + " 03:00:00,1.5,1",
                                "Alder Beck Mill," + DAY + " 03:00:00,2.5,1"))
                        .sums())
                .contains("7 v 12 18", "Alder Beck Mill v 12 30");
    }

    @Test
    void aMonthOnEachLineAndAFileThatIsMostlySkippedAreRefused() throws IOException {
        inspect(file("a.dly", "", "ZZC000000012021%1$02dTMAX" + "  101  7".repeat(31)))
                .call()
                .refused("a month on each line");
        inspect(file("a.txt", "", "70252502021%1$02d012" + " 000017".repeat(31)))
                .call()
                .refused("a month on each line");
        String days =
                IntStream.rangeClosed(1, 31).mapToObj(day -> ",FLOW" + day).collect(Collectors.joining());
        inspect(file("b.csv", "YEAR,MONTH" + days, "2021,%1$d" + ",1.5".repeat(31)))
                .call()
                .refused("a month on each line");
        for (String months : List.of(
                "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
                "Okt,Nov,Dez,Jan,Feb,März,Apr,Mai,Juni,Juli,Aug,Sept")) {
            inspect(file("d.csv", "year," + months + ",total", "20%1$02d" + ",1.5".repeat(13)))
                    .call()
                    .refused("a year on each line");
        }
        inspect(file("c.csv", "station,date,v", "a," + DAY + ",1", "," + DAY + ",2", "," + DAY + ",3"))
                .call()
                .refused("24 of its 36 lines", "no station");
    }

    @ParameterizedTest
    @CsvSource({
        "99999.999,true",
        "9999999,true",
        "99999,true",
        "9.99e20,true",
        "99.9,false",
        "99.90000152587891,false",
        "-99.99,false",
        "-8888,false",
        "3276.7,false",
        "999,false"
    })
    void aCodeIsAGapOrIsWarnedOf(String code, boolean gap) throws IOException {
        Path data = file("codes.csv", "date,flow", DAY + ",%3$s", "2021-04-%1$02d," + code);
        Inspected result = inspect(data);
        if (!gap) {
            Matcher remedy = Pattern.compile("add --missing ([-\\d.]+)").matcher(result.said());
            assertThat(remedy.find()).as(result.said()).isTrue();
            result = inspect(data, "--missing", remedy.group(1));
        }
        assertThat(result.sums()).containsExactly("all flow 12 133.75");
        assertThat(inspect(data, "--keep-sentinels").sums().get(0)).startsWith("all flow 24");
    }

    @Test
    void codesAreJudgedAmongAllOfAStationsValues() throws IOException {
        assertThat(inspect(file("damp.csv", "date,humidity", DAY + ",9%2$s.5", "2021-04-%1$02d,99.9"))
                        .said())
                .doesNotContain("suspect");
        assertThat(inspect(file("skew.csv", "date,q", DAY + ",%2$s000", "2021-04-%1$02d,-99.99"))
                        .said())
                .contains("--missing -99.99");
        assertThat(inspect(file("single.csv", "date,q", DAY + "," + (double) 10.1f, "2021-04-%1$02d," + 99999.999f))
                        .sums()
                        .get(0))
                .startsWith("all q 12 ");
        assertThat(inspect(
                                file("live.csv", "station,date,v", "a," + DAY + ",%3$s"),
                                file("dead.csv", "station,date,v", "a,2021-04-%1$02d,99999.9", "b," + DAY + ",99999.9"))
                        .sums())
                .containsExactly("a v 12 133.75");
    }

    @Test
    void amongManyFilesAlikeEachOfAnotherLayoutIsReadByItsOwn() throws IOException {
        Path many = Files.createDirectory(folder.resolve("many"));
        for (int station = 10; station < 50; station++) {
            file("many/" + station + ".csv", "station,date,hour,v", station + "," + DAY + ",,%2$s");
        }
        file("many/x.csv", "A title\nstation;date;hour;v", "x;" + DAY + ";;%1$d,5");
        file("many/y.csv", "station,date,hour,v", "y,2021-03-01,%1$d,%1$d");
        file("many/z.csv", "station,date,v,hour", "z," + DAY + ",%3$s,");
        assertThat(inspect(many).sums()).hasSize(43).contains("49 v 12 20", "x v 12 84", "y v 12 78", "z v 12 133.75");
    }
}
