package io.lagwise.ingest;

import io.lagwise.series.TimeAxis;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** A simulated table, written in a dialect that is drawn at random. */
final class RandomDialect {
    private static final List<String> NAMES = List.of("rain", "Débit", "level (m)", "T.air", "flow_2");

    final List<Read.Line> rows = new ArrayList<>();
    final List<String> names;
    final String text;
    final byte[] bytes;
    final boolean header;

    private final Random random;
    private final String separator;
    private final boolean comma;
    private final boolean thousands;
    private final boolean quoteAll;
    private final boolean stations;
    private final String gap;
    private final String form;
    private final String padding;
    private final String trailing;

    RandomDialect(long seed) throws IOException {
        random = new Random(seed * 7919);
        separator = pick(",", ";", "\t", "|", "   ");
        boolean blanks = separator.isBlank() && separator.length() > 1;
        comma = random.nextInt(3) == 0;
        thousands = random.nextInt(4) == 0;
        quoteAll = random.nextInt(5) == 0;
        header = random.nextInt(8) > 0;
        stations = header && random.nextBoolean();
        gap = blanks ? pick("NA", "-9999", "Lücke") : pick("", "NA", "-9999", "-999", "Lücke", "#N/A", "manquant");
        padding = separator.equals("\t") || random.nextInt(4) > 0 ? "" : " ";
        trailing = blanks || random.nextInt(6) > 0 ? "" : separator;
        form = pick(
                "yyyy-MM-dd'T'HH:mm:ssXXX",
                "yyyy-MM-dd HH:mm",
                "dd.MM.yyyy HH:mm:ss",
                "M/d/yyyy h:mm a",
                "dd/MM/yy HH:mm",
                "MM/dd/yy hh:mm:ss a",
                "d-MMM-yyyy HH:mm",
                "MMMM d, yyyy HH:mm",
                "yyyy/MM/dd HH:mm:ss.SSS",
                "yyyyMMddHH",
                "yyyyMMddHHmm",
                "yyyyMMddHHmmss",
                "dd.MM.yyyy§HH:mm",
                "yyyy§M§d§H",
                header ? "epoch" : "yyyyMMdd§HH:mm",
                header ? "millis" : "yyyy-MM-dd§HH:mm:ss",
                header ? "serial" : "yyyyMMdd'T'HHmmss");
        names = NAMES.subList(0, 1 + random.nextInt(NAMES.size()));
        text = String.join("\n", lines()).replace("\n", pick("\n", "\r\n", "\r")) + pick("", "\n", "\r\n\r\n");
        Charset charset = pick(
                StandardCharsets.UTF_8,
                StandardCharsets.UTF_8,
                StandardCharsets.UTF_16LE,
                StandardCharsets.UTF_16BE,
                Charset.forName("windows-1252"));
        byte[] encoded = ((!charset.equals(Charset.forName("windows-1252")) && random.nextBoolean() ? "\ufeff" : "")
                        + text)
                .getBytes(charset);
        bytes = random.nextInt(6) == 0 ? gzip(encoded) : encoded;
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>(pick(
                List.of(),
                List.of(),
                List.of("Gauging station export, made for a test", ""),
                List.of("# made 2024-05-06", "# sensors: 2"),
                List.of(
                        "Name:" + separator + "Upper weir",
                        "Area:" + separator + "12",
                        "Exported:" + separator + "06.05.2024")));
        List<String> heading = new ArrayList<>(stations ? List.of("station") : List.of());
        heading.addAll(
                form.contains("§M§")
                        ? List.of("year", "month", "day", "hour")
                        : form.contains("§")
                                ? List.of("Date", "Time")
                                : List.of(pick("datetime", "Timestamp", "Datum")));
        List<String> units = new ArrayList<>(Collections.nCopies(heading.size(), "-"));
        heading.addAll(names);
        units.addAll(List.of("mm", "m3/s", "[m]", "°C", "cfs").subList(0, names.size()));
        if (header) {
            lines.add((random.nextInt(6) == 0 ? "# " : "") + join(heading));
            lines.addAll(random.nextInt(4) == 0 ? List.of(join(units)) : List.of());
        }
        int count = pick(30, 90, 400);
        // With no name, an hour that is always 0 is rightly a column of values.
        int hours = !header && form.contains("§M§") ? pick(1, 6) : pick(1, 6, 24);
        OffsetDateTime start = OffsetDateTime.of(
                1985 + random.nextInt(40), 1 + random.nextInt(12), 1 + random.nextInt(28), 0, 0, 0, 0, ZoneOffset.UTC);
        for (String station : stations ? List.of("007", "Saint-Dié") : List.of("all")) {
            for (int row = 0; row < count; row++) {
                lines.add(row(station, start.plusHours((long) hours * row)));
                if (random.nextInt(60) == 0) {
                    lines.add(pick(
                            "",
                            header ? join(heading) : "",
                            "# battery changed",
                            separator.repeat(heading.size() - 1)));
                }
            }
        }
        lines.addAll(pick(List.of(), List.of(), List.of("End of export"), List.of("", "Source: a simulation, 2024")));
        return lines;
    }

    private String row(String station, OffsetDateTime time) {
        List<String> cells = new ArrayList<>(stations ? List.of(station) : List.of());
        cells.addAll(List.of(stamp(time).split("§", -1)));
        List<Double> values = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            java.math.BigDecimal value =
                    java.math.BigDecimal.valueOf(random.nextInt(column == 1 ? 3_000_000 : 9000) - 500, 1 + column % 3);
            boolean missing = random.nextInt(12) == 0;
            values.add(missing ? Double.NaN : value.doubleValue());
            cells.add(
                    missing
                            ? gap
                            : String.format(
                                    comma ? Locale.GERMANY : Locale.US,
                                    "%" + (thousands ? "," : "") + "." + value.scale() + "f",
                                    value));
        }
        rows.add(new Read.Line(station, TimeAxis.time(time.toInstant()), values));
        return join(cells);
    }

    private String stamp(OffsetDateTime time) {
        return switch (form) {
            case "epoch" -> Long.toString(time.toEpochSecond());
            case "millis" -> Long.toString(time.toEpochSecond() * 1000);
            case "serial" ->
                String.format(
                        comma ? Locale.GERMANY : Locale.US, "%.6f", (double) time.toEpochSecond() / 86_400 + 25_569);
            default ->
                DateTimeFormatter.ofPattern(form, Locale.US)
                        .format(
                                form.contains("X")
                                        ? time.withOffsetSameInstant(ZoneOffset.ofHoursMinutes(5, 30))
                                        : time);
        };
    }

    private String join(List<String> cells) {
        String clash = separator.length() > 1 ? " " : separator;
        return cells.stream()
                        .map(cell -> quoteAll || cell.contains(clash) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator + padding))
                + trailing;
    }
}
