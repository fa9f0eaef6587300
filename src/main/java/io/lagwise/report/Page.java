package io.lagwise.report;

import io.lagwise.storage.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Packs sections, the script, the style and the plotting library into one HTML file that needs no network. */
public final class Page {
    /** The name of the report in the result folder. */
    public static final String FILE = "report.html";

    /** The page gives up its least notable plots, and then rows, to keep its data under this many characters. */
    private static final int LARGEST_DATA = 18_000_000;

    /** Data longer than this is compressed. Shorter data stays readable, and can be searched. */
    private static final int LARGEST_PLAIN = 3_000_000;

    private static final int MOST_LISTED = 100_000;
    private static final double SHRINK = 0.8;
    private static final int MOST_SHRINKS = 20;
    private static final String LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w./]+)}}");

    private Page() {}

    /** The whole file. */
    public static String html(List<Section> sections, String version) {
        Map<String, String> made = Map.of(
                "title", escaped(sections.stream().map(Section::name).collect(Collectors.joining(", "))),
                "data", data(sections, version, LARGEST_DATA));
        String template = resource("page.html");
        StringBuilder html = new StringBuilder();
        Matcher slot = SLOT.matcher(template);
        int done = 0;
        while (slot.find()) {
            html.append(template, done, slot.start())
                    .append(Objects.requireNonNullElseGet(made.get(slot.group(1)), () -> resource(slot.group(1))));
            done = slot.end();
        }
        return html.append(template, done, template.length()).toString();
    }

    /** What was run is never compressed, so that whoever publishes the page can read what it tells. */
    static String data(List<Section> sections, String version, int largest) {
        try {
            String results = results(sections, 1);
            double share = 1;
            for (int shrinks = 0; shrinks < MOST_SHRINKS && results.length() > largest; shrinks++) {
                share *= SHRINK * largest / results.length();
                results = results(sections, share);
            }
            return "{\"version\":" + json(version) + ",\"sections\":"
                    + json(sections.stream().map(Section::description).toList()) + ",\"results\":" + results + "}";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A list in JSON or, where that is long, a string that holds it as gzip in Base64. */
    private static String results(List<Section> sections, double share) throws IOException {
        int listed = (int) Math.ceil(MOST_LISTED * Math.min(1, 2 * share));
        String plain = json(
                sections.stream().map(section -> section.results(share, listed)).toList());
        if (plain.length() <= LARGEST_PLAIN) {
            return plain;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new QuickGzip(bytes)) {
            zipped.write(plain.getBytes(StandardCharsets.UTF_8));
        }
        return '"' + Base64.getEncoder().encodeToString(bytes.toByteArray()) + '"';
    }

    /** With no {@code <} in it, so that no name can end its element. */
    private static String json(Object value) {
        return Json.compact(value).replace("<", "\\u003c");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** Digits gain little from a harder search, which takes several times as long. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    private static String resource(String name) {
        String path = name.startsWith("uplot/") ? LIBRARY + name.substring("uplot/".length()) : name;
        try (InputStream in = Page.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks " + path);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
