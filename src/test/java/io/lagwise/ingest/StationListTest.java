package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Csv;
import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StationListTest {
    @TempDir
    Path folder;

    private Inspected with(String list) throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), """
                station,date,flow
                007,2021-03-01,1
                007,2021-03-02,2
                b,2021-03-01,3
                c,2021-03-01,4
                """);
        return Inspected.of(folder, data, "--stations", Files.writeString(folder.resolve("list.csv"), list));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,lon,lat,status,area\n007,8.5,47.25,open,12\nb,359,-3,\"shut, dry\",\nz,1,1,,1\n",
                "Our gauges\ngauge_lon;gauge_lat;gauge;status;area\n8,5;47,25;7;open;12\n-1;-3;b;shut, dry;NA\n"
            })
    void itsColumnsJoinTheStationsTable(String list) throws IOException {
        Inspected result = with(list);
        Csv stations = result.table("stations");
        assertThat(stations.header()).endsWith("summary", "longitude", "latitude", "station_status", "area");
        assertThat(stations.texts("longitude")).containsExactly("8.5", "-1", "");
        assertThat(stations.texts("latitude")).containsExactly("47.25", "-3", "");
        assertThat(stations.texts("station_status")).containsExactly("open", "shut, dry", "");
        assertThat(stations.texts("area")).containsExactly("12", "", "");
        assertThat(result.said()).containsPattern("stations unlisted: 1 .*such as: c");
    }

    @Test
    void metresAreNoPosition() throws IOException {
        assertThat(with("id,x,y\nb,2600000,1200000\n").table("stations").header())
                .endsWith("x", "y");
        assertThat(with("id,lon,lat\nb,2600000,1200000\n").said()).contains("no latitude in decimal degrees");
    }

    @Test
    void aWrongListIsRefused() throws IOException {
        with("id,river\nb,Aare\nb,Rhine\n").call().refused("2 different rows for 'b'");
        with("id\nb\n").call().refused("must have a header");
    }
}
