package io.lagwise.ingest.shape;

import io.lagwise.grid.Notes;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Shown;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ids of stations and variables, which differ in ways that nobody sees. */
public final class Names {
    private static final Pattern STRAY = Pattern.compile("[\\s\\h]|^[.,;:'\"]|[.,;:'\"]{1,9}$");

    private Names() {}

    /** With each accent composed, however the file stores it. */
    public static String normal(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >= '\u0300') {
                return Normalizer.normalize(name, Normalizer.Form.NFC);
            }
        }
        return name;
    }

    /** The text of a partition folder's value, whose escapes are bytes of UTF-8. */
    public static String unescaped(String text) {
        return Pattern.compile("(?:%\\p{XDigit}{2}){1,1000}").matcher(text).replaceAll(run -> {
            byte[] bytes = java.util.HexFormat.of().parseHex(run.group().replace("%", ""));
            return Matcher.quoteReplacement(new String(
                    bytes,
                    Cells.isUtf8(bytes, 0, bytes.length) ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1));
        });
    }

    /** Warns of names that differ only in case, width, blanks, or punctuation at an end. */
    public static void noteAlike(Collection<String> names, String kind, String file, Notes notes) {
        Map<String, String> first = new HashMap<>();
        for (String name : names) {
            String other = first.putIfAbsent(
                    STRAY.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)
                                    .toLowerCase(Locale.ROOT))
                            .replaceAll(""),
                    name);
            if (other != null) {
                notes.add(
                        kind,
                        file,
                        "'" + Shown.clipped(other) + "' and '" + Shown.clipped(name)
                                + "' were kept apart; if they are one, correct the name",
                        1,
                        "");
            }
        }
    }
}
