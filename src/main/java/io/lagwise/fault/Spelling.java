package io.lagwise.fault;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the names that a user most likely meant. */
public final class Spelling {
    private Spelling() {}

    /** Up to {@code count} of the candidates, the nearest first. */
    public static List<String> nearest(String wrong, Collection<String> candidates, int count) {
        String wanted = wrong.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .sorted(Comparator.comparingDouble(name -> distance(wanted, name.toLowerCase(Locale.ROOT))))
                .limit(count)
                .toList();
    }

    /** Edits for each character, with a head start where one name holds the other. */
    private static double distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        boolean contained = Math.min(a.length(), b.length()) > 2 && (a.contains(b) || b.contains(a));
        return row[b.length()] / (double) Math.max(1, Math.max(a.length(), b.length())) - (contained ? 0.5 : 0);
    }
}
