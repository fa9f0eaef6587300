package io.lagwise.storage;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what a path with {@code *}, {@code ?}, {@code [abc]}, <code>{a,b}</code> or {@code **} matches. */
public final class Glob {
    private static final Pattern SPECIAL = Pattern.compile("[*?\\[{]");
    private static final Pattern INNERMOST_BRACES = Pattern.compile("(?<!\\\\)\\{([^{}]*)}");

    /** How many folders {@code **} may stand for. It ends a search that a link leads round in a circle. */
    private static final int DEEPEST = 32;

    private final Storage storage;
    private final Predicate<String> hidden;
    private final SortedMap<String, Entry> found = new TreeMap<>();

    private Glob(Storage storage, Predicate<String> hidden) {
        this.storage = storage;
        this.hidden = hidden;
    }

    public static boolean isGlob(String location) {
        return SPECIAL.matcher(location).find();
    }

    /** The matches in the order of their paths. A hidden name matches no wildcard. */
    public static List<Entry> matches(Storage storage, URI glob, Predicate<String> hidden) throws IOException {
        Glob search = new Glob(storage, hidden);
        for (String path : alternatives(glob.getPath())) {
            search.follow(Places.withPath(glob, "/"), List.of(path.substring(1).split("/")), 0);
        }
        return List.copyOf(search.found.values());
    }

    private static Set<String> alternatives(String path) {
        Matcher braces = INNERMOST_BRACES.matcher(path);
        if (!braces.find()) {
            return Set.of(path);
        }
        Set<String> paths = new TreeSet<>();
        for (String choice : braces.group(1).split(",", -1)) {
            paths.addAll(alternatives(path.substring(0, braces.start()) + choice + path.substring(braces.end())));
        }
        return paths;
    }

    private void follow(URI folder, List<String> parts, int depth) throws IOException {
        String part = parts.get(0);
        List<String> rest = parts.subList(1, parts.size());
        if (!isGlob(part)) {
            URI named = Places.child(folder, part.replaceAll("\\\\(.)", "$1"));
            if (rest.isEmpty()) {
                storage.status(named).ifPresent(entry -> found.put(named.getPath(), entry));
            } else {
                follow(named, rest, depth);
            }
            return;
        }
        boolean anyDepth = part.equals("**") && !rest.isEmpty();
        if (anyDepth) {
            follow(folder, rest, depth);
        }
        if (depth > DEEPEST) {
            throw new IOException(
                    Places.text(folder) + " lies more than " + DEEPEST + " folders deep: does a link lead back up?");
        }
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + part.replace("[^", "[!"));
        boolean asksForHidden = part.startsWith(".") || part.startsWith("_");
        for (Entry entry : storage.list(folder)) {
            if ((hidden.test(entry.name()) && (rest.isEmpty() || !asksForHidden))
                    || !matcher.matches(Path.of(entry.name()))) {
                continue;
            }
            if (rest.isEmpty()) {
                found.put(entry.uri().getPath(), entry);
            } else if (entry.folder()) {
                follow(entry.uri(), anyDepth ? parts : rest, depth + 1);
            }
        }
    }
}
