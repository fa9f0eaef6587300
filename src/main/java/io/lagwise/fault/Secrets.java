package io.lagwise.fault;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/** Keeps passwords and tokens out of what a run prints and records. It learns them from the call. Thread-safe. */
public final class Secrets {
    private static final String HIDDEN = "***";

    /** Shorter values, such as {@code true} or a port, would garble other text. */
    private static final int SHORTEST = 6;

    private static final Pattern SECRET_KEY =
            Pattern.compile("secret|passw|pwd|token|credential|key|sas|signature|auth", Pattern.CASE_INSENSITIVE);
    private static final Pattern LOGIN = Pattern.compile("(?<=://)[^/\\s:\"<>]{0,200}:[^/\\s\"<>]{0,500}(?=@)");
    private static final Pattern LOGIN_WITH_SLASH = Pattern.compile("://[^/:@]*:(?!\\d+/)([^@]+)@");
    private static final Pattern WEB_TOKEN = Pattern.compile("https?://([^/:@]+)@");
    private static final Pattern PARAMETER = Pattern.compile("[?&;]([\\w.-]+)=([^&;\\s]+)");

    private static final Pattern PASSWORD = Pattern.compile("(://[^/:\\s]*):(?!\\d+/)\\S*@");
    private static final Pattern QUERY = Pattern.compile("(://[^?\\s]*)(\\?|%3F)[\\w.-]+(=|%3D)\\S*");

    /** The longest first, since one may hold another. */
    private final Set<String> known = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** The text with the password and the query of every URI in it hidden. It needs to have learned nothing. */
    public static String hiddenInUris(String text) {
        return QUERY.matcher(PASSWORD.matcher(text).replaceAll("$1:***@")).replaceAll("$1?***");
    }

    /** Learns the password, token or signature of a URI in the text, if there is one. */
    public void learn(String text) {
        if (!text.contains("://")) {
            return;
        }
        for (Pattern login : List.of(LOGIN_WITH_SLASH, WEB_TOKEN)) {
            login.matcher(text).results().forEach(found -> add(found.group(1)));
        }
        PARAMETER
                .matcher(text)
                .results()
                .filter(found -> found.group(1).equalsIgnoreCase("sig")
                        || SECRET_KEY.matcher(found.group(1)).find())
                .forEach(found -> add(found.group(2)));
    }

    /** Learns the value of a setting whose key speaks of a secret. */
    public void learn(String key, String value) {
        learn(value);
        if (SECRET_KEY.matcher(key).find()) {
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

    /** The text with every known secret, and the login of any URI, replaced by stars. */
    public String hide(String text) {
        String hidden = text;
        for (String secret : known) {
            hidden = hidden.replace(secret, HIDDEN);
        }
        return hidden.contains("://") ? LOGIN.matcher(hidden).replaceAll(HIDDEN) : hidden;
    }

    /** A writer that hides secrets in each string that it is given. */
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
