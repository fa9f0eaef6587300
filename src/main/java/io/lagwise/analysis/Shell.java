package io.lagwise.analysis;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Commands that are safe to paste into a POSIX shell. */
public final class Shell {
    private Shell() {}

    /** An option and its value. A value that could pass for an option is tied to its own. */
    public static List<String> option(String name, String value) {
        return value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value);
    }

    /** The words, each quoted where it needs to be. */
    public static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
    }

    /** Control characters are spelled out, so that they never reach the terminal. */
    private static String quoted(String word) {
        if (word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")) {
            return word;
        }
        if (word.chars().noneMatch(Character::isISOControl)) {
            return "'" + word.replace("'", "'\\''") + "'";
        }
        StringBuilder text = new StringBuilder("$'");
        for (byte unit : word.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = unit >= ' ' && unit <= '~' && "'\\!".indexOf(unit) < 0;
            text.append(plain ? Character.toString(unit) : String.format(Locale.ROOT, "\\%03o", unit & 0xff));
        }
        return text.append('\'').toString();
    }
}
