package io.lagwise.cli;

import io.lagwise.engine.local.LocalStorage;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Option;
import io.lagwise.output.Manifest;
import io.lagwise.output.ResultFolder;
import io.lagwise.run.Methods;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Json;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the Python package asks of the jar besides its commands. {@code declare} prints the commands and their options
 * as JSON. {@code copy FROM TO} publishes a folder of results in another, as a run into that folder would.
 */
final class Bridge {
    private Bridge() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            if (List.of(arguments).equals(List.of("declare"))) {
                out.println(Json.indented(Map.of(
                        "version",
                        Manifest.programVersion(),
                        "commands",
                        Main.commands(Methods.ALL).stream()
                                .map(Bridge::declaration)
                                .toList())));
            } else if (arguments.length == 3 && arguments[0].equals("copy")) {
                copy(arguments[1], arguments[2], err);
            } else {
                throw new UsageException("give 'declare' or 'copy FROM TO'");
            }
            return 0;
        } catch (IOException | RuntimeException e) {
            return Failures.brokenRun(e, err, false);
        }
    }

    private static Map<String, Object> declaration(Command command) {
        Command.Operand operand = command.operand();
        return Map.of(
                "name", command.name(),
                "purpose", command.purpose(),
                "operand", Map.of("label", operand.label(), "help", operand.meaning(), "many", operand.many()),
                "options", command.options().stream().map(Bridge::declaration).toList(),
                "footer", command.footer());
    }

    private static Map<String, Object> declaration(Option<?> option) {
        return Map.of(
                "key", option.key(),
                "kind", option.kind().name().toLowerCase(Locale.ROOT),
                "label", option.label(),
                "help", option.help(),
                "choices", option.choices(),
                "required", option.isRequired(),
                "repeatable", option.isRepeatable(),
                "list", option.takesList());
    }

    private static void copy(String from, String to, PrintWriter err) throws IOException {
        Storage storage = new LocalStorage();
        URI source = storage.resolve(from);
        Map<String, @Nullable Object> content;
        try (InputStream in = storage.open(Places.child(source, Manifest.FILE), 0)) {
            content = Json.readObject(in.readAllBytes());
        }
        Manifest manifest = new Manifest("", Map.of());
        content.forEach((key, value) -> {
            if (value != null) {
                manifest.put(key, value);
            }
        });
        try (ResultFolder folder = ResultFolder.open(to, storage, err::println)) {
            folder.protect(texts(content.get("inputs")));
            List<String> files = texts(content.get("files"));
            folder.expect(files);
            for (String file : files) {
                folder.write(file, place -> copy(storage, Places.child(source, file), place));
            }
            if (!folder.publish(
                    manifest, storage.status(Places.child(source, "_SUCCESS")).isPresent())) {
                throw new UsageException("these are the results of a failed run, so the good ones in " + to
                        + " stay. These are in its " + ResultFolder.FAILED);
            }
        }
    }

    private static List<String> texts(@Nullable Object list) {
        return list instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** A Parquet table is a folder. */
    private static void copy(Storage storage, URI from, URI to) throws IOException {
        if (storage.status(from).filter(Entry::folder).isPresent()) {
            for (Entry part : storage.list(from)) {
                copy(storage, part.uri(), Places.child(to, part.name()));
            }
        } else {
            try (InputStream in = storage.open(from, 0)) {
                storage.write(to, in::transferTo);
            }
        }
    }
}
