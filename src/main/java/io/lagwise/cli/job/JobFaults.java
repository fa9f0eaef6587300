package io.lagwise.cli.job;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Gathers what is wrong with a job file, so that the user learns all of it at once. */
final class JobFaults {
    private static final int SHOWN = 20;

    private final String file;
    private final SortedMap<Integer, Set<String>> byLine = new TreeMap<>();
    private int count;

    JobFaults(String file) {
        this.file = file;
    }

    void add(int line, String message) {
        byLine.computeIfAbsent(line, none -> new LinkedHashSet<>()).add(at(line, message));
        count++;
    }

    /** Grows with every {@link #add}. */
    int count() {
        return count;
    }

    /** The refusal for a fault past which nothing can be checked. */
    UsageException fatal(int line, String message) {
        return new UsageException(at(line, message));
    }

    /** Refuses the file if anything was found. */
    void check() {
        List<String> all = byLine.values().stream().flatMap(Set::stream).toList();
        if (!all.isEmpty()) {
            throw new UsageException(all.stream().limit(SHOWN).collect(Collectors.joining("\n"))
                    + (all.size() > SHOWN ? "\n... and " + (all.size() - SHOWN) + " more" : ""));
        }
    }

    private String at(int line, String message) {
        return file + ", line " + line + ": " + message;
    }

    /** A sentence, with a blank before it, that proposes the nearest of the right spellings. */
    static String nearest(String wrong, Collection<String> right) {
        String start = wrong.substring(0, Math.min(wrong.length(), 100));
        return Spelling.nearest(start, new TreeSet<>(right), 1).stream()
                .map(name -> " The nearest is '" + name + "'.")
                .findFirst()
                .orElse("");
    }
}
