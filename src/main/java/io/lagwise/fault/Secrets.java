package io.lagwise.fault;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/**
 * Keeps passwords and tokens out of what a run prints and records. A location loses them by its form, where it becomes
 * a name. Only errors and Spark's log, whose text comes from other programs, are searched for the values that the call
 * has shown; results never are. Thread-safe.
 */
public final class Secrets {
    private static final String HIDDEN = "***";

    /** Shorter values, such as {@code true} or a port, would garble other text. */
    private static final int SHORTEST = 6;

    private static final String SECRET_WORDS = "secret|passw|pwd|token|credential|key|sas|signature|auth";
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)" + SECRET_WORDS);

    /** Such a setting says where a secret is or how it is used, as {@code authenticate.serviceAccountName} does. */
    private static final Pattern ABOUT_A_SECRET =
            Pattern.compile("(?i)(name|provider|class|impl|type|file|path|dir|enabled|endpoint|algorithm|mode)$");

    private static final Pattern LOGIN = Pattern.compile("(://[^/:\\s]*:)(?!\\d+[/;])(\\S+)(?=@)");
    private static final Pattern WEB_TOKEN = Pattern.compile("(https?://)([^/:@\\s]+)(?=@)");
    private static final Pattern ORACLE_LOGIN = Pattern.compile("(?i)(jdbc:oracle:\\w+:[^/@\\s]+/)(\\S+)(?=@)");
    private static final Pattern PARAMETER = Pattern.compile(
            "(?i)([?&;:,(/](?:sig|[\\w.-]{0,40}(?:" + SECRET_WORDS + ")[\\w.-]{0,40})=)(\\{(?:[^}]|}})*+}|[^&;\\s]+)");
    private static final Pattern QUERY = Pattern.compile("(://[^?\\s]*)(\\?|%3F)[\\w.-]+(=|%3D)\\S*");

    /** The longest first, since one may hold another. */
    private final Set<String> known = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** The text with the password and the query of every URI or JDBC URL in it hidden. */
    public static String hiddenInUris(String text) {
        String hidden = text;
        for (Pattern form : forms(text)) {
            hidden = form.matcher(hidden).replaceAll("$1" + HIDDEN);
        }
        return QUERY.matcher(hidden).replaceAll("$1?" + HIDDEN);
    }

    /** Each has the secret as its second group. A file's path may hold {@code key=value} as the name of a partition. */
    private static List<Pattern> forms(String text) {
        return text.contains("jdbc:")
                ? List.of(PARAMETER, LOGIN, WEB_TOKEN, ORACLE_LOGIN)
                : text.contains("://") ? List.of(LOGIN, WEB_TOKEN) : List.of();
    }

    /** Learns the password, token or signature of a URI or JDBC URL in the text, if there is one. */
    public void learn(String text) {
        forms(text).forEach(form -> learn(form, text));
        QUERY.matcher(text)
                .results()
                .forEach(uri ->
                        learn(PARAMETER, uri.group().substring(uri.group(1).length())));
    }

    private void learn(Pattern form, String text) {
        form.matcher(text).results().forEach(found -> add(found.group(2)));
    }

    /** Learns the value of a setting whose key speaks of a secret. */
    public void learn(String key, String value) {
        learn(value);
        if (SECRET_KEY.matcher(key).find() && !ABOUT_A_SECRET.matcher(key).find()) {
            add(value);
        }
    }

    private void add(String secret) {
        if (secret.length() >= SHORTEST) {
            known.add(secret);
            // As it reads once it has been through a URI.
            known.add(secret.replace("%", "%25"));
        }
    }

    private String hide(String text) {
        String hidden = text;
        for (String secret : known) {
            hidden = hidden.replace(secret, HIDDEN);
        }
        return hiddenInUris(hidden);
    }

    /** A writer for errors and logs, which hides the known secrets and those of URIs in each string it is given. */
    public PrintWriter guard(PrintWriter target) {
        return new PrintWriter(target, true) {
            @Override
            public void write(String text, int offset, int length) {
                String hidden = hide(text.substring(offset, offset + length));
                super.write(hidden, 0, hidden.length());
            }
        };
    }
}
