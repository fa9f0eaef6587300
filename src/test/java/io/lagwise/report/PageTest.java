package io.lagwise.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void aHundredThousandStationsStayUnderTwentyMegabytes() throws IOException {
        String html = Page.html(List.of(Networks.section(100_000, 200, 6000)), "1");
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(20_000_000);
        assertThat(html).as("what was run stays readable").contains("\"command\":\"diagnose\"");
        JsonNode section = Networks.results(html).get(0);
        assertThat(section.path("marks")).hasSize(100_000);
        assertThat(section.path("details").size()).isBetween(100, 200);
    }

    @Test
    void aPageThatWouldBeTooLargeGivesUpPlotsButKeepsItsCounts() throws IOException {
        Section section = Networks.section(500, 100, 1200);
        String data = Page.data(List.of(section, section, section), "1", 1_000_000);
        assertThat(data.length()).isLessThan(1_001_000);
        assertThat(Networks.sections(data)).hasSize(3).allSatisfy(kept -> {
            assertThat(kept.path("details").size()).isBetween(5, 99);
            assertThat(kept.path("marks")).hasSize(500);
            assertThat(kept.at("/counts/dead").asInt()).isEqualTo(200);
        });
    }

    @Test
    void namesAreNeitherMarkupNorTemplate() throws IOException {
        String name = "</script></title><!--{{main.js}} $1 \\";
        Table table = Table.of("stations", Field.text("station"));
        Rows rows = new Rows(table);
        rows.add(name);
        Section section = new Section(
                new Section.Heading(name, "irf", Map.of("y", name), false, Map.of()),
                new StationRanking(table, rows, Notability.NONE),
                Map.of());
        String html = Page.html(List.of(section), "1");

        assertThat(html).containsOnlyOnce("</title>").doesNotContain("<!--").contains("MIT License", "Leon Sorokin");
        assertThat(Networks.results(html).at("/0/stations/0/0").asText()).isEqualTo(name);
    }

    @Test
    void aLevelFarFromZeroKeepsItsVariation() {
        Table table = Table.of("record", Field.real("level"));
        Rows rows = Rows.ofNumbers(table, new double[] {1013.2512345, 1013.2598765});
        assertThat(new Columns(false).of(table, rows)).hasToString("[[1013.251235, 1013.259877]]");
    }
}
