package io.lagwise.ingest.workbook;

import io.lagwise.ingest.files.LocalFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * What a sheet's XML holds and the library does not give.
 *
 * @param merged the ranges of merged cells, such as {@code A2:A601}
 * @param isoDates whether it has cells of the type for ISO dates, at which the library stops
 */
record SheetPart(String entry, List<String> merged, boolean isoDates) {
    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w{1,9}:)?c\\s[^<>]{0,99}\\bt=)[\"']d[\"']");
    private static final Pattern MERGED =
            Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})");

    /** Looks through the sheet that the workbook knows by this id. */
    static SheetPart of(Path workbook, String id) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(workbook).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            StringBuilder links = new StringBuilder();
            for (ZipArchiveEntry entry : entries) {
                if (entry.getName().matches("(?i).*workbook[^/]*\\.xml\\.rels")) {
                    eachPiece(zip, entry, links::append);
                }
            }
            String target = Stream.of(links.toString().replace('\'', '"').split("<", -1))
                    .filter(link -> link.contains("Id=\"" + id + "\""))
                    .flatMap(link ->
                            Pattern.compile("Target=\"/?([^\"]+)").matcher(link).results())
                    .map(found -> "/" + found.group(1))
                    .findFirst()
                    .orElse("//");
            ZipArchiveEntry sheet = entries.stream()
                    .filter(entry -> ("/" + entry.getName()).endsWith(target))
                    .findFirst()
                    .orElse(null);
            List<String> merged = new ArrayList<>();
            boolean[] dates = {false};
            if (sheet != null) {
                eachPiece(zip, sheet, piece -> {
                    dates[0] = dates[0]
                            || ((piece.contains("=\"d\"") || piece.contains("='d'"))
                                    && DATE_TYPE.matcher(piece).find());
                    if (piece.contains("mergeCell")) {
                        MERGED.matcher(piece).results().forEach(found -> merged.add(found.group(1)));
                    }
                });
            }
            return new SheetPart(sheet == null ? "" : sheet.getName(), merged, dates[0]);
        }
    }

    /** A copy of the workbook in which this sheet's dates are text. */
    LocalFile withDatesAsText(Path workbook) throws IOException {
        LocalFile copy = new LocalFile(Files.createTempFile("lagwise", ".xlsx"), true);
        try (ZipFile zip = ZipFile.builder().setPath(workbook).get();
                ZipOutputStream out =
                        new ZipOutputStream(new java.io.BufferedOutputStream(Files.newOutputStream(copy.path())))) {
            out.setLevel(1);
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(part.getName()));
                eachPiece(
                        zip,
                        part,
                        piece -> out.write((part.getName().equals(entry)
                                        ? DATE_TYPE.matcher(piece).replaceAll("$1\"str\"")
                                        : piece)
                                .getBytes(StandardCharsets.ISO_8859_1)));
            }
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    private interface Pieces {
        void accept(String piece) throws IOException;
    }

    /** A part's bytes as characters, in pieces that end with a tag. */
    private static void eachPiece(ZipFile zip, ZipArchiveEntry part, Pieces action) throws IOException {
        try (InputStream in = zip.getInputStream(part)) {
            String rest = "";
            for (byte[] bytes = in.readNBytes(1 << 16); bytes.length > 0; bytes = in.readNBytes(1 << 16)) {
                String text = rest + new String(bytes, StandardCharsets.ISO_8859_1);
                int end = Math.max(text.lastIndexOf('>') + 1, text.length() - 1000);
                action.accept(text.substring(0, end));
                rest = text.substring(end);
            }
            action.accept(rest);
        }
    }
}
