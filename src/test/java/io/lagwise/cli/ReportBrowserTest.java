package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.report.Networks;
import io.lagwise.report.Page;
import io.lagwise.testing.Browser;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens each kind of report in headless Chromium, and uses it as a reader would. */
class ReportBrowserTest {
    private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>";
    private static final String FORMULA = "=SUM(1;2) \"b\"";
    private static final String INPUT = "<b>rain</b>";
    private static final String NAMES = " .roster tbody td:first-child";

    /** For each plot of a section: its title, its axes, and how many of its pixels have a colour, as only data does. */
    private static final String PLOTS = """
            [...document.querySelectorAll('%s figure:has(.plot)')].map(figure => {
              const canvas = figure.querySelector('canvas');
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {willReadFrequently: true});
              copy.drawImage(canvas, 0, 0);
              const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
              let inked = 0;
              for (let i = 0; i < data.length; i += 4) {
                inked += data[i + 3] > 150 && (Math.abs(data[i] - data[i + 2]) > 60 || data[i + 2] < 70);
              }
              return {title: figure.querySelector('h3').textContent, x: figure.querySelector('.x-label').textContent, inked};
            })""";

    @TempDir
    static Path folder;

    private static @Nullable Browser started;
    private static Path job;

    private Browser browser;

    /** The assumption is made for each test, so that each is reported as skipped. */
    @BeforeEach
    void start() throws Exception {
        Optional<Path> program = Browser.find();
        assumeTrue(program.isPresent(), "no Chromium on the PATH");
        if (started == null) {
            job = runJob();
            started = new Browser(program.get(), folder.resolve("profile"));
        }
        browser = started;
    }

    @AfterEach
    void nothingWasLoggedOrRequested() {
        if (started != null) {
            assertThat(started.faults()).isEmpty();
        }
    }

    @AfterAll
    static void stop() {
        if (started != null) {
            started.close();
        }
    }

    /** Simulated hours at three drifting stations, the longest with a gap, and at one too short for any method. */
    private static Path data() throws IOException {
        StringBuilder text = new StringBuilder("station,time," + INPUT + ",flow\n");
        Random random = new Random(1);
        for (Map.Entry<String, Integer> station :
                new TreeMap<>(Map.of("a", 360, "b", 420, HOSTILE, 300, "short", 4)).entrySet()) {
            double store = 0;
            for (int hour = 0; hour < station.getValue(); hour++) {
                double rain = Math.pow(random.nextDouble(), 4) * 10;
                double flow = store + 0.02 * random.nextGaussian();
                store = (0.3 + hour / 1000.0) * store + 0.3 * rain;
                if (hour < 380 || hour > 385) {
                    text.append(station.getKey() + ","
                            + Instant.parse("2020-01-01T00:00:00Z").plusSeconds(3600L * hour) + "," + rain + "," + flow
                            + "\n");
                }
            }
        }
        return Files.writeString(folder.resolve("data.csv"), text);
    }

    private static Path runJob() throws IOException {
        Path file = Files.writeString(folder.resolve("job.yaml"), """
                data: ['${DATA}']
                analyses:
                  plain: {command: irf, x: ['${X}'], y: flow, lags: 0..8, stations: '${LIST}'}
                  knots: {command: irf, x: ['${X}'], y: flow, lags: 0..30, lag-knots: 6, input-knots: [p80], split: [elapsed=p50]}
                  arx: {command: arx, x: ['${X}'], y: flow, lags: 0..4}
                  nsmap: {command: nsmap, x: ['${X}'], y: flow, embedding: 1, surrogates: 3, predictions: true}
                  noise: {command: noise, x: ['${X}@1', flow@1], y: flow}
                  pulse: {command: pulse, y: flow, filter: 0..1}
                  inspect: {command: inspect}
                  diagnose: {command: diagnose, x: ['${X}'], y: flow, lags: 0..8}
                  windows: {command: irf, x: ['${X}'], y: flow, lags: 0..4, window: [120]}
                """);
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                "station,name,longitude,latitude,advice\na,,5,50,upland\nb,\"" + FORMULA.replace("\"", "\"\"")
                        + "\",5.5,50.25,lowland\n" + HOSTILE + ",,6,50.5,upland\n");
        Call.of(
                        "run",
                        file,
                        "--set",
                        "LIST=" + list,
                        "--set",
                        "DATA=" + data(),
                        "--set",
                        "X=" + INPUT,
                        "--out",
                        folder.resolve("job"))
                .succeeded();
        return folder.resolve("job/report.html");
    }

    private void open(Path report, int width) throws Exception {
        browser.open(report, width);
        for (int frames = 0;
                frames < 2000
                        && browser.faults().isEmpty()
                        && browser.texts("body.ready h1").isEmpty();
                frames++) {
            browser.settle();
        }
        browser.settle();
    }

    /** The titles of a section's plots, each of which must show some data. */
    private List<String> plots(String section) throws Exception {
        List<String> titles = new ArrayList<>();
        for (JsonNode plot : browser.evaluate(String.format(PLOTS, section))) {
            assertThat(plot.path("inked").asInt())
                    .as("pixels of data in %s", plot)
                    .isGreaterThan(20);
            titles.add(plot.path("title").asText());
        }
        return titles;
    }

    @Test
    void everyViewIsDrawnAndEveryChoiceInItWorks() throws Exception {
        open(job, 1200);
        String response = "Response to " + INPUT;
        assertThat(plots("#section-0"))
                .contains(
                        "All responses",
                        response,
                        "Residual autocorrelation",
                        "Input: " + INPUT,
                        "Observed and simulated",
                        "Residuals",
                        "Step response to " + INPUT);
        assertThat(plots("#section-1")).contains("Peak against " + INPUT);
        assertThat(plots("#section-2")).contains(response, "The kept terms", "The search");
        assertThat(plots("#section-3"))
                .contains(
                        "Likelihood by embedding",
                        "Observed against predicted",
                        "Drift: the gain among its surrogates",
                        "Local coefficients");
        assertThat(plots("#section-4")).contains("Error by predictors", "The plateau", "The noise beside a Gaussian");
        assertThat(plots("#section-5")).contains("The pulse", "The record", "The innovations", "Spectrum");
        assertThat(plots("#section-6")).contains("Coverage and gaps", "Coverage by column");
        assertThat(plots("#section-7"))
                .contains("Sizes of the effects", "Light and heavy " + INPUT, "Early and late " + INPUT);
        assertThat(browser.texts("#section-7 .station code").get(0)).contains("lagwise irf", INPUT);
        assertThat(plots("#section-8")).contains("Through the windows", "The response in each window");
        assertThat(browser.texts("#section-0 .x-label")).contains("Lag (hours)");
        assertThat(browser.texts("#section-1 .x-label")).contains("Lag (hours, log scale)");
        assertThat(browser.texts("#section-5 .station .x-label")).contains("Lag (hours)");

        int before = plots("main").size();
        browser.evaluate("""
                document.querySelectorAll('details').forEach(details => details.open = true);
                for (const list of document.querySelectorAll('select')) {
                  list.selectedIndex = list.length - 1;
                  list.dispatchEvent(new Event('change'));
                }""");
        browser.settle();
        browser.settle();
        assertThat(plots("main")).hasSize(before);
        assertThat(browser.texts("main .y-label")).contains("Peak flow");
        assertThat(browser.texts("main").get(0)).doesNotContain("undefined", "NaN", "null", "[object");
    }

    @Test
    void stationsCanBeSortedFilteredAndChosenAndTheirNamesStayText() throws Exception {
        open(job, 1200);
        assertThat(browser.texts("#section-0" + NAMES)).startsWith("short").hasSize(4);
        browser.click("#section-0 .roster th:nth-child(7)");
        assertThat(browser.texts("#section-0" + NAMES)).containsExactly(HOSTILE, "a", "b", "short");
        browser.click("#section-0 .roster th:nth-child(7)");
        assertThat(browser.texts("#section-0" + NAMES)).containsExactly("b", "a", HOSTILE, "short");

        for (int row : new int[] {1, 3}) {
            browser.evaluate("document.querySelector('#section-0 tbody tr:nth-child(" + row + ") button').click()");
            browser.settle();
            assertThat(browser.texts("#section-0 .station h2")).containsExactly(row == 1 ? FORMULA : HOSTILE);
            assertThat(browser.texts("#section-0 .lead").get(0)).matches("Flow peaks 1.* hours? after <b>rain</b>.*");
            assertThat(plots("#section-0 .station")).hasSize(6);
        }
        browser.evaluate("document.querySelector('#section-0 .steps button:last-child').click()");
        assertThat(browser.texts("#section-0 .station .notice.failed").get(0)).startsWith("No result: ");

        browser.evaluate("document.querySelector('#section-0 button[value=failed]').click()");
        assertThat(browser.texts("#section-0" + NAMES)).containsExactly("short");
        browser.evaluate("document.querySelector('#section-2 input').focus()");
        browser.call("Input.insertText", Map.of("text", "ONERROR"));
        assertThat(browser.texts("#section-2" + NAMES)).containsExactly(HOSTILE);
        assertThat(browser.texts("img")).isEmpty();
        assertThat(browser.texts("b")).doesNotContain("rain");
    }

    @Test
    void theNetworkNamesItsFastestStationAndWhyOneFailed() throws Exception {
        open(job, 1200);
        assertThat(browser.texts("#section-0 .extremes dt"))
                .containsExactly("Fastest", "Slowest", "Best fit", "Poorest fit");
        browser.click("#section-0 .roster th:nth-child(4)");
        assertThat(browser.texts("#section-0 th[aria-sort=ascending]")).containsExactly("peak lag (hours)");
        String fastest = browser.texts("#section-0" + NAMES).get(0);
        browser.click("#section-0 .extremes button");
        assertThat(browser.texts("#section-0 tr[aria-current=true] td:first-child"))
                .containsExactly(fastest);
        assertThat(browser.texts("#section-2 .reason"))
                .singleElement()
                .asString()
                .startsWith("too short");
    }

    /** The pixels of the map that have a station's colour, as opposed to the greys of all else. */
    private int mapInk() throws Exception {
        return browser.evaluate("""
                        (canvas => {
                          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {willReadFrequently: true});
                          copy.drawImage(canvas, 0, 0);
                          const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
                          return data.filter((red, i) => i % 4 === 0 && Math.max(Math.abs(red - data[i + 1]), Math.abs(red - data[i + 2])) > 40).length;
                        })(document.querySelector('#section-0 .map canvas'))""").asInt();
    }

    @Test
    void theMapIsLinkedToTheTable() throws Exception {
        open(job, 1200);
        String map = "#section-0 .map canvas";
        assertThat(browser.texts("#section-0 .network figure .note").get(0))
                .isEqualTo("1 row of the table had no position.");
        browser.hover(map, 0.5);
        assertThat(browser.texts("#section-0 .map .tip:not([hidden]) > *").get(0))
                .isEqualTo(FORMULA);
        assertThat(browser.texts("#section-0 .map .tip div").get(0)).startsWith("peak lag (hours): 1");
        browser.click(map);
        assertThat(browser.texts("#section-0 .station h2")).containsExactly(FORMULA);
        assertThat(browser.texts("#section-0 tr[aria-current=true] td:first-child"))
                .containsExactly("b");

        browser.evaluate("""
                const list = document.querySelector('#section-0 .network select');
                list.value = 'advice';
                list.dispatchEvent(new Event('change'));""");
        assertThat(browser.texts("#section-0 .network .legend").get(0)).isEqualTo("uplandlowland");
        assertThat(browser.texts("#section-0 .station code"))
                .as("a listed column is no advice")
                .isEmpty();
        int all = mapInk();
        browser.evaluate("document.querySelector('#section-0 input').focus()");
        browser.call("Input.insertText", Map.of("text", "lowland"));
        assertThat(browser.texts("#section-0" + NAMES)).containsExactly("b");
        assertThat(mapInk()).isBetween(all / 4, all / 2);
    }

    @Test
    void theRowsThatMatchAreSavedAsTheResultsWriteThem() throws Exception {
        open(job, 1200);
        Path downloads = Files.createDirectories(folder.resolve("downloads"));
        browser.call("Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        browser.evaluate("document.querySelector('#section-0 input').focus()");
        browser.call("Input.insertText", Map.of("text", "peaks"));
        browser.click("#section-0 .roster th");
        browser.click("#section-0 .roster th");
        browser.click("#section-0 .save");
        Path saved = downloads.resolve("plain-stations.csv");
        for (int waits = 0; waits < 600 && !Files.exists(saved); waits++) {
            Thread.sleep(50);
        }
        List<String> results = Files.readAllLines(folder.resolve("job/plain/stations.csv"));
        List<String> lines = Files.readAllLines(saved);
        UnaryOperator<String> withoutFractions = line -> line.replaceAll("(?<=,-?\\d{1,9})\\.\\d+(?=,)", "");
        assertThat(lines.stream().map(withoutFractions))
                .containsExactlyElementsOf(Stream.of(0, 3, 2, 1)
                        .map(results::get)
                        .map(withoutFractions)
                        .toList());
        assertThat(lines.get(1)).contains(",\"'=SUM(1;2) \"\"b\"\"\",");
    }

    @Test
    void stationsWithAPositionArePointsInGeoJson() throws IOException {
        JsonNode features = new ObjectMapper()
                .readTree(folder.resolve("job/plain/stations.geojson").toFile())
                .path("features");
        assertThat(features).hasSize(4);
        assertThat(features.at("/2/geometry")).hasToString("{\"coordinates\":[5.5,50.25],\"type\":\"Point\"}");
        assertThat(features.at("/2/properties/name").asText()).isEqualTo(FORMULA);
        assertThat(features.at("/2/properties/peak_lag_time").asDouble()).isBetween(1.0, 2.0);
        assertThat(features.at("/3/geometry").isNull()).isTrue();
    }

    @Test
    void hoveringShowsTheTablesValueAndDraggingZooms() throws Exception {
        open(job, 1200);
        String plot = "#section-0 .station figure:not(.wide)";
        String station = browser.texts("#section-0 tr[aria-current=true] td").get(0);
        double peak = Files.readAllLines(folder.resolve("job/plain/irf.csv")).stream()
                .filter(line -> line.startsWith(station + "," + INPUT + ",1,"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[4]))
                .findFirst()
                .orElseThrow();
        browser.hover(plot + " .u-over", 0.15);
        assertThat(browser.texts(plot + " .tip:not([hidden]) div")).startsWith("Lag (hours): 1");
        assertThat(Double.parseDouble(
                        browser.texts(plot + " .tip .value").get(0).split(" ", -1)[0]))
                .isCloseTo(peak, within(1e-3));

        browser.drag(plot + " .u-over", 0.58, 0.99);
        browser.hover(plot + " .u-over", 0.05);
        assertThat(browser.texts(plot + " .tip:not([hidden]) div")).startsWith("Lag (hours): 5");
    }

    @Test
    void itFitsANarrowScreenAndAPage() throws Exception {
        open(job, 360);
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(360);
        browser.evaluate("dispatchEvent(new Event('beforeprint'))");
        assertThat(browser.evaluate("document.querySelector('.wide canvas').width")
                        .asInt())
                .isBetween(600, 700);
        assertThat(plots("#section-0")).isNotEmpty();
    }

    @Test
    void aModelIsShownAgainstTheRecord() throws Exception {
        Path well = Path.of("notebooks-data/well.csv");
        Path model = folder.resolve("model");
        Call.on("fit", well, model, "--y head --x rain,evaporation --test-from 2029")
                .succeeded();
        open(model.resolve("report.html"), 1200);
        assertThat(plots("main")).contains("Observed and simulated", "Each input's share", "Step response to rain");
        assertThat(browser.texts(".legend span")).contains("test period");
        assertThat(browser.texts(".figures dt")).contains("peak lag, rain (days)", "gain, rain");

        Path predicted = folder.resolve("predicted");
        Call.of("predict", well, "--model", model, "--out", predicted).succeeded();
        open(predicted.resolve("report.html"), 1200);
        assertThat(browser.texts("h1")).containsExactly("Simulated and filled head");
        assertThat(plots("main")).contains("Input: rain", "Observed and simulated", "Residuals");
        assertThat(browser.texts(".legend span")).contains("filled", "simulated, with its 90% band");
    }

    @Test
    void watchOpensWithTheGravestEventAndAPictureOfEach() throws Exception {
        Path rivers = Path.of("notebooks-data/rivers");
        Path models = folder.resolve("rivers");
        Path tonight = folder.resolve("tonight");
        String faulty = "--only s2 --only s3 --only s5";
        Call.on("fit", rivers, models, "--y flow --x rain,evaporation --to 2023 --no-report " + faulty)
                .succeeded();
        Call.of(Child.flatten(
                                "watch",
                                rivers,
                                "--model",
                                models,
                                "--from=-60d",
                                "--out",
                                tonight,
                                List.of(faulty.split(" ")))
                        .toArray())
                .succeeded();
        open(tonight.resolve("report.html"), 1200);
        assertThat(browser.texts(".card h2")).startsWith("Events");
        assertThat(browser.texts(".event .mark")).containsExactly("stuck", "shift", "spike");
        assertThat(plots(".events")).hasSize(3);
        browser.click(".event button.link");
        assertThat(browser.texts(".station h2")).containsExactly("s3");
        assertThat(browser.texts(".station .legend span")).contains("stuck");
    }

    @Test
    void aSimulationShowsItsDataAndItsTruth() throws Exception {
        Path out = folder.resolve("simulated");
        Call.of("simulate", "gamma", "--stations", 101, "--rows", 50, "--out", out)
                .succeeded();
        open(out.resolve("report.html"), 1200);
        assertThat(plots("main")).containsExactly("The truth", "Simulated x", "Simulated y");
        assertThat(browser.texts(".station h2")).containsExactly("s001");
        assertThat(browser.texts(".network .note")).contains("The first 12 of 101 stations are shown.");
    }

    @Test
    void aFaultyPageWouldBeNoticed() throws Exception {
        browser.open(
                Files.writeString(folder.resolve("faulty.html"), "<img src=absent.png><script>undeclared()</script>"),
                600);
        browser.settle();
        assertThat(browser.faults())
                .anyMatch(fault -> fault.matches("request for .*absent.png"))
                .anyMatch(fault -> fault.contains("undeclared"));
        browser.open(Files.writeString(folder.resolve("empty.html"), "<!DOCTYPE html>"), 600);
    }

    @Test
    void aHugeNetworkSaysWhatItLeavesOut() throws Exception {
        String page = Page.html(List.of(Networks.section(20_000, 200, 10)), "test");
        assertThat(page).as("a compressed page").contains("\"results\":\"");
        open(Files.writeString(folder.resolve("huge.html"), page), 1200);
        assertThat(browser.texts(".network > .note").get(0)).startsWith("The 200 most notable of 20,000 stations");
        assertThat(plots("main")).contains("All responses", "Sizes of the effects", "Response to rain");
        browser.click("button[value=drifting]");
        assertThat(browser.texts(".roster .mark")).hasSize(200).containsOnly("drifting");
        browser.evaluate("document.querySelector('.roster tbody tr:last-child').click()");
        assertThat(browser.texts(".station .notice").get(0)).contains("not among those plotted");
    }
}
