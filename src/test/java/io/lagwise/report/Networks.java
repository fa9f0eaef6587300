package io.lagwise.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.diagnose.DiagnoseAnalysis;
import io.lagwise.diagnose.DiagnoseOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;

/** Made-up results in the shape of those of {@code diagnose}. */
public final class Networks {
    static final Table STATIONS = Table.of(
            "stations",
            Field.text("station"),
            Field.text("status"),
            Field.text("message"),
            Field.flag("responds"),
            Field.real("gain"),
            Field.flag("nonlinear"),
            Field.real("nonlinear_effect"),
            Field.flag("drifting"),
            Field.real("drifting_effect"),
            Field.real("stationary_window"),
            Field.text("advice"),
            Field.text("summary"));
    static final Notability NOTABILITY =
            new DiagnoseAnalysis("flow", List.of("rain"), DiagnoseOptions.lags(0, 8)).notability();
    private static final Table IRF = Table.of(
            "irf", Field.text("input"), Field.text("curve"), Field.whole("lag"), Field.real("irf"), Field.real("se"));

    private Networks() {}

    /** The results of each section of a page. */
    public static JsonNode results(String html) throws IOException {
        int start = html.indexOf('>', html.indexOf("<script id=\"data\"")) + 1;
        return sections(html.substring(start, html.indexOf("</script>", start)));
    }

    static JsonNode sections(String data) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode results = json.readTree(data).path("results");
        return results.isArray()
                ? results
                : json.readTree(new GZIPInputStream(new ByteArrayInputStream(results.binaryValue())));
    }

    /** Of each 10 stations one has failed, four are dead, one is nonlinear and one drifts. Names and values are random. */
    static Rows stations(int count) {
        Random random = new Random(1);
        Rows rows = new Rows(STATIONS);
        for (int station = 0; station < count; station++) {
            int kind = station % 10;
            String name = "s" + station + "-" + Long.toHexString(random.nextLong());
            rows.add(
                    name,
                    kind == 9 ? "failed" : "ok",
                    kind == 9 ? "too few rows: " + random.nextInt(100) : "",
                    kind < 5,
                    random.nextGaussian(),
                    kind == 3,
                    random.nextDouble(),
                    kind == 4,
                    random.nextDouble(),
                    Double.POSITIVE_INFINITY,
                    "lagwise irf data/" + name + ".csv --x rain --y flow --lags 0.." + random.nextInt(500),
                    "flow peaks " + random.nextDouble() + " hours after rain, at " + random.nextDouble());
        }
        return rows;
    }

    /** A section whose notable stations each have so many rows of noise, which compresses worst. */
    public static Section section(int stations, int plotted, int lags) {
        Random random = new Random(2);
        StationRanking roster = new StationRanking(STATIONS, stations(stations), NOTABILITY);
        Map<Integer, List<Excerpt>> excerpts = new LinkedHashMap<>();
        for (int row : roster.notable(plotted)) {
            Rows curve = new Rows(IRF);
            for (int lag = 0; lag < lags; lag++) {
                curve.add("rain", "average", lag, random.nextGaussian(), random.nextDouble());
            }
            excerpts.put(row, List.of(Excerpt.of(IRF, curve, lags)));
        }
        return new Section(
                new Section.Heading("triage", "diagnose", Map.of(), false, Map.of("columns", List.of("flow", "rain"))),
                roster,
                excerpts);
    }
}
