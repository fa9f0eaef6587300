package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Inspected;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long and wide tables, renaming and sharing, and the remedies that their refusals propose. */
class ShapesTest extends TwelveDays {
    /** Runs a call that fails, and then the same with the options that it proposes. */
    private List<String> cured(Object... arguments) throws IOException {
        return inspect(List.of(arguments), inspect(arguments).proposed()).sums();
    }

    @Test
    void aLongTableGivesAColumnForEachVariable() throws IOException {
        Path data = file(
                "long.csv",
                "x,series,place,parameter_code,statistic,time,value,unit,modified",
                "-70.5,a,G1,00045,6," + DAY + ",%2$s,in,2022-01-01 10:00",
                "-70.5,b,G1,00060,3," + DAY + ",%3$s,cfs,2022-01-01 10:00");
        assertThat(inspect(
                                data,
                                "--station",
                                "place",
                                "--variable",
                                "parameter_code,statistic",
                                "--rename",
                                "00060*=flow")
                        .sums())
                .containsExactly("G1 00045_6 12 20", "G1 flow 12 133.75");
        assertThat(cured(data)).containsExactly("all 00045 12 20", "all 00060 12 133.75");
        assertThat(inspect(data, "--duplicates", "first").said())
                .contains("series mixed", "--variable parameter_code --value value");
        inspect(data, "--value", "value").call().refused("--value needs --variable");
        inspect(data, "--variable", "parametre_code").call().refused("no column 'parametre_code'");
    }

    @Test
    void anAnnotatedExportIsReadLong() throws IOException {
        Path data = file(
                "db.csv",
                "#group,false,false,false,false,true,true\n#datatype,string,long,dateTime:RFC3339,double,string,string\n,result,table,_time,_value,_field,probe",
                ",,0," + DAY + "T00:00:00Z,%2$s,rain,P1",
                ",,1," + DAY + "T00:00:00Z,%3$s,level,P1");
        assertThat(cured(data, "--station", "probe")).containsExactly("P1 level 12 133.75", "P1 rain 12 20");
    }

    @ParameterizedTest
    @ValueSource(strings = {"entity_id", "sensor", "what"})
    void sensorsWithStampsOfTheirOwnAreNotInterleaved(String column) throws IOException {
        List<String> blocks = rows("2021-03-01T00:%1$02d:%4$02d.1Z,a,%2$s", "2021-03-01T00:%1$02d:%4$02d.8Z,b,%3$s");
        for (List<String> rows : List.of(blocks, blocks.stream().sorted().toList())) {
            assertThat(cured(file("log.csv", "changed," + column + ",state", rows), "--step", "1m"))
                    .containsExactly("all a 12 20", "all b 12 133.75");
        }
    }

    @Test
    void anIdThatIsNotNamedAsAStationIsProposedAsOne() throws IOException {
        assertThat(cured(file("a.csv", "nr,date,rain,flow", "7," + DAY + ",%2$s,%3$s", "8," + DAY + ",%3$s,%2$s")))
                .containsExactly("7 flow 12 133.75", "7 rain 12 20", "8 flow 12 20", "8 rain 12 133.75");
        assertThat(cured(file(
                        "b.csv",
                        "gauge,date,kind,value",
                        "g," + DAY + ",p,%2$s",
                        "g," + DAY + ",q,%3$s",
                        "h," + DAY + ",p,1",
                        "h," + DAY + ",q,2")))
                .containsExactly("g p 12 20", "g q 12 133.75", "h p 12 12", "h q 12 24");
    }

    @Test
    void aBrokersLogIsReadByDeviceAndMetric() throws IOException {
        String form = "{\"ts\":16145568%1$02d,\"device\":\"D\",\"metric\":\"M\",\"v\":%2$s}";
        List<String> rows = rows(Stream.of("a t", "a h", "b t")
                .map(key -> form.replace("D", key.substring(0, 1))
                        .replace("M", key.substring(2))
                        .replace("%2", key.equals("a t") ? "%2" : "%3"))
                .toArray(String[]::new));
        assertThat(cured(file("log.jsonl", "", rows.stream().sorted().toList())))
                .containsExactly("a h 12 133.75", "a t 12 20", "b t 12 133.75");
    }

    @Test
    void aVariableThatStartsLateInABigFileIsFound() throws IOException {
        List<String> rows = new ArrayList<>(IntStream.range(0, 5000)
                .mapToObj(i -> LocalDate.of(2010, 1, 1).plusDays(i) + ",q," + i / 8.0)
                .toList());
        rows.addAll(rows(DAY + ",p,%2$s"));
        assertThat(cured(file("late.csv", "date,variable,value", rows))).contains("all p 12 20");
    }

    @Test
    void columnsThatDescribeRowsDivideNothing() throws IOException {
        Random random = new Random(1);
        List<String> rows = IntStream.range(0, 900)
                .mapToObj(i -> LocalDate.of(2010, 1, 1).plusDays(i))
                .map(day -> {
                    int tips = Math.max(0, random.nextInt(6) - 3);
                    return day + "," + day.getDayOfWeek() + "," + (tips > 0 ? "wet" : "dry") + ",s" + day.getYear()
                            + "," + tips + "," + (10 * tips + random.nextDouble());
                })
                .toList();
        assertThat(inspect(file("flags.csv", "date,wd,sky,sensor,tips,value", rows))
                        .sums())
                .hasSize(2);
        assertThat(inspect(file("one.csv", "date,param,v", rows(DAY + ",p%4$d,1")), "--variable", "none")
                        .sums())
                .containsExactly("all v 12 12");
    }

    @Test
    void aWideTableGivesAStationForEachColumn() throws IOException {
        Path rain = file("wide_rain.csv", "date,1001,007,remark", DAY + ",%2$s,2,ok");
        Path flow = file("wide_flow.csv", "date,1001,1002", DAY + ",%3$s,1");
        Inspected result = inspect(rain, flow, "--wide", "wide_rain=rain", "--wide", "wide_flow=flow");
        assertThat(result.sums())
                .containsExactly("007 rain 12 24", "1001 flow 12 133.75", "1001 rain 12 20", "1002 flow 12 12");
        assertThat(result.said()).containsPattern("columns skipped: 1 .*remark");
        assertThat(inspect(
                                file("placed.csv", "station,A,B\nlat,47.1,47.3\nlon,8.1,8.2", DAY + ",%2$s,1"),
                                "--wide",
                                "v")
                        .sums())
                .containsExactly("A v 12 20", "B v 12 12");
        assertThat(cured(file("bare.csv", "1001,1002", "%2$s,%3$s"), "--wide", "v"))
                .containsExactly("1001 v 12 20", "1002 v 12 133.75");
        inspect(rain, "--wide", "snowfall=snow").call().refused("no file has 'snowfall'");
        inspect(file("tidy.csv", "station,date,v", "a," + DAY + ",1"), "--wide", "v")
                .call()
                .refused("has the station column");
    }

    @Test
    void filesThatShareANameAreRenamedAsProposed() throws IOException {
        assertThat(cured(
                        file("daily_rain.csv", "dateTime,value", DAY + "T09:00,%2$s"),
                        file("daily_flow.csv", "dateTime,value", DAY + "T00:00,%3$s")))
                .containsExactly("all flow 12 133.75", "all rain 12 20");
        assertThat(cured(file("aare.csv", "date,flow", DAY + ",%2$s"), file("rhine.csv", "date,flow", DAY + ",%3$s")))
                .containsExactly("aare flow 12 20", "rhine flow 12 133.75");
    }

    @Test
    void variablesThatShareANameAreNotAveragedByAStep() throws IOException {
        Path flow = file(
                "gauge_flow.csv",
                "time,value",
                Stream.of("00", "06", "12", "18")
                        .map(hour -> DAY + "T" + hour + ":00,%3$s")
                        .toArray(String[]::new));
        assertThat(cured(flow, file("gauge_rain.csv", "time,value", DAY + "T09:00,%2$s"), "--step", "1d"))
                .containsExactly("all flow 12 133.75", "all rain 12 20");
    }

    @Test
    void aProposedStepSumsTheRain() throws IOException {
        Path rain = file("r.csv", "time,rain", DAY + "T00:00,%2$s", DAY + "T12:00,%2$s");
        assertThat(cured(rain, file("q.csv", "time,flow", DAY + ",%3$s")))
                .containsExactly("all flow 12 133.75", "all rain 12 40");
    }

    @Test
    void eachSiteMayHaveItsOwnNames() throws IOException {
        List<String> rows = new ArrayList<>(rows("01," + DAY + ",%3$s,A"));
        rows.add("site_no,datetime,22_00045,21_00060");
        rows.addAll(rows("02," + DAY + ",%2$s,%3$s"));
        Path data = file("sites.csv", "site_no,datetime,11_00060,11_00060_cd", rows);
        assertThat(inspect(data, "--rename", "*_00060=flow", "--rename", "*_00045=rain")
                        .sums())
                .containsExactly("01 flow 12 133.75", "02 flow 12 133.75", "02 rain 12 20");
        inspect(data, "--rename", "2*=flow").call().refused("would both be called 'flow'");
        inspect(data, "--rename", "*_00061=flow").call().refused("matches no column");
        assertThat(inspect(
                                file("a.csv", "nr,date,a:b", "x," + DAY + ",1"),
                                "--rename",
                                "nr=station",
                                "--rename",
                                "a:b=v")
                        .sums())
                .containsExactly("x v 12 12");
    }

    @Test
    void sharedRowsGoToTheStationsOfTheirGroup() throws IOException {
        Path loads = file("loads.csv", "site,date,load", "A," + DAY + ",%2$s", "B," + DAY + ",1");
        Path motors = file(
                "motors.csv",
                "site,motor,date,temp",
                "A,A1," + DAY + ",1",
                "A,A2," + DAY + ",2",
                "B,B1," + DAY + ",3",
                "C,C1," + DAY + ",4");
        Inspected result = inspect(motors, loads, "--station", "motor", "--shared-by", "site");
        assertThat(result.sums())
                .filteredOn(sum -> sum.contains("load"))
                .containsExactly("A1 load 12 20", "A2 load 12 20", "B1 load 12 12");
        assertThat(result.said()).containsPattern("stations unshared: 1 .*C1");
        assertThat(inspect(
                                file("motor_7.csv", "site,date,temp", "B," + DAY + ",2"),
                                loads,
                                "--station-from-path",
                                "motor_(\\d)",
                                "--shared-by",
                                "site")
                        .sums())
                .containsExactly("7 load 12 12", "7 temp 12 24");
        Path wide = file("temps.csv", "date,A1,B1", DAY + ",1,2");
        assertThat(inspect(
                                wide,
                                loads,
                                "--wide",
                                "temps=temp",
                                "--shared-by",
                                "site",
                                "--stations",
                                file("list.csv", "id,site", List.of("A1,B", "B1,A")))
                        .sums())
                .contains("A1 load 12 12", "B1 load 12 20");
        inspect(wide, loads, "--wide", "temps=temp", "--shared-by", "site")
                .call()
                .refused("no station has a value of 'site'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"engine: local", "execution: blocks\nblock-rows: 5"})
    void aJobFileJoinsALongAndAWideTable(String running) throws IOException {
        Path stacked = file("long.csv", "station,date,code,value", "a," + DAY + ",45,%2$s", "a," + DAY + ",60,%3$s");
        Path wide = file("temps.csv", "date,a", DAY + ",2");
        Path job = Files.writeString(
                folder.resolve("job.yaml"), """
        version: 1
        data: [%s, %s]
        out: %s
        %s
        variable: code
        wide: {temps.csv: temp}
        rename: {45: rain, 60: flow}
        analyses:
          look: {command: inspect}
        """.formatted(stacked, wide, folder.resolve("out"), running));
        assertThat(new Inspected(Call.of("run", job), folder.resolve("out/look")).sums())
                .containsExactly("a flow 12 133.75", "a rain 12 20", "a temp 12 24");
    }

    @Test
    void aDataFrameIsReadLongOrWide() {
        SparkSession spark = SharedSpark.session();
        Dataset<Row> days = spark.range(12)
                .selectExpr("date_add(date'2021-03-01', int(id)) as date", "double(id) as a", "2.5d as b");
        Dataset<Row> stacked =
                days.selectExpr("'s' as station", "date", "stack(2, 'a', a, 'b', b) as (parameter, value)");
        assertThat(sums(Lagwise.of(stacked).run("inspect", Map.of("variable", "parameter", "value", "value"))))
                .containsExactly("s a 66.0", "s b 30.0");
        assertThat(sums(Lagwise.of(days).run("inspect", Map.of("wide", "v")))).containsExactly("a v 66.0", "b v 30.0");
        assertThatThrownBy(() -> Lagwise.of(stacked).run("inspect", Map.of()))
                .hasMessageContaining("add --variable parameter --value value");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17})
    void aLongTableInParquetIsToldByItsRowsUnderAnyNames(int secondsApart) throws IOException {
        Path data = folder.resolve("long");
        SharedSpark.session()
                .range(0, 4000, 1, 2)
                .selectExpr(
                        "'s' as station",
                        "timestamp_seconds(1614556800 + id % 2000 * 3600 + id div 2000 * " + secondsApart + ") as time",
                        "if(id < 2000, 'pluie', 'debit') as grandeur",
                        "'Loire' as fleuve",
                        "if(id < 2000, 0.5d, 2.25d) as mesure")
                .write()
                .parquet(data.toString());
        assertThat(cured(data, "--step", "1h")).containsExactly("s debit 2000 4500", "s pluie 2000 1000");
        assertThat(inspect(data, "--from", "2021-04", "--only", "s").proposed())
                .containsExactly("--variable", "grandeur", "--value", "mesure");
    }

    @Test
    void wordsThatDescribeTheRowsOfADataFrameDivideNothing() {
        Dataset<Row> rows = SharedSpark.session()
                .range(2000)
                .selectExpr(
                        "concat('s', id % 2) as station",
                        "timestamp_seconds(1614556800 + id div 2 * 3600) as time",
                        "if(id % 2 = 0, 'Loire', 'Cher') as river",
                        "if(hash(id) % 3 = 0, 'wet', 'dry') as sky",
                        "0.5d as level");
        assertThat(sums(Lagwise.of(rows).run("inspect", Map.of()))).containsExactly("s0 level 500.0", "s1 level 500.0");
    }

    private static List<String> sums(Results results) {
        return results.table("columns").select("station", "column", "sum").collectAsList().stream()
                .map(row -> row.mkString(" "))
                .sorted()
                .toList();
    }
}
