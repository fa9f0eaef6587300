package io.lagwise.ingest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that makes an xlsx workbook. */
final class Sheets {
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Sheets() {}

    /** Cells are numbers, local stamps or texts. */
    static byte[] workbook(Map<String, List<List<Object>>> sheets) throws IOException {
        return workbook(sheets, xml -> xml);
    }

    /** The same, with a change to the XML of each sheet. */
    static byte[] workbook(Map<String, List<List<Object>>> sheets, UnaryOperator<String> change) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder links = new StringBuilder();
        sheets.forEach((name, rows) -> {
            int id = parts.size() + 1;
            listed.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(name, id, id));
            links.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
                    .formatted(id, OFFICE, id));
            parts.put("xl/worksheets/sheet" + id + ".xml", change.apply(sheet(rows)));
        });
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + TYPE
                        + "styles+xml'/></Types>");
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + OFFICE + "'><sheets>" + listed + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String sheet(List<List<Object>> rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int row = 1; row <= rows.size(); row++) {
            xml.append("<row r='").append(row).append("'>");
            char column = 'A';
            for (Object cell : rows.get(row - 1)) {
                xml.append("<c r='")
                        .append(column++)
                        .append(row)
                        .append(
                                cell instanceof LocalDateTime time
                                        ? "' s='1'><v>"
                                                + ((double) time.toEpochSecond(ZoneOffset.UTC) / 86_400 + 25_569)
                                                + "</v></c>"
                                        : cell instanceof Number
                                                ? "'><v>" + cell + "</v></c>"
                                                : "' t='inlineStr'><is><t>" + cell + "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml.append("</sheetData></worksheet>").toString();
    }
}
