package io.lagwise.testing;

import io.lagwise.analysis.Method;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.option.Arguments;
import io.lagwise.run.Context;
import io.lagwise.run.Engine;
import io.lagwise.run.Methods;
import io.lagwise.run.Pipeline;
import io.lagwise.run.Step;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The local engine's files, with the faults that {@link FaultyFileSystem} gives Hadoop's. */
public record FaultyStorage(Storage inner) implements Storage {
    @Override
    public URI resolve(String location) throws IOException {
        return inner.resolve(location);
    }

    @Override
    public Optional<Entry> status(URI place) throws IOException {
        return inner.status(place);
    }

    @Override
    public List<Entry> list(URI folder) throws IOException {
        return inner.list(folder);
    }

    @Override
    public InputStream open(URI file, long offset) throws IOException {
        return inner.open(file, offset);
    }

    @Override
    public void write(URI file, Content content) throws IOException {
        FaultyFileSystem.guard.before();
        inner.write(file, content);
    }

    @Override
    public void rename(URI from, URI to) throws IOException {
        FaultyFileSystem.guard.before();
        if (Places.name(Places.parent(from)).equals("new")
                && Places.name(from).equals(System.getProperty("faulty.stall"))) {
            Stall.signalAndWait(System.getProperty("faulty.signal"));
        }
        inner.rename(from, to);
    }

    @Override
    public void delete(URI place, boolean recursive) throws IOException {
        FaultyFileSystem.guard.before();
        inner.delete(place, recursive);
    }

    @Override
    public Runnable onShutdown(Runnable action) {
        return inner.onShutdown(action);
    }

    /** Runs {@code irf DATA OUT LAGS} on the local engine, in a process that stands still where {@code faulty.stall} says. */
    public static void main(String[] words) throws IOException {
        Engine local = new LocalEngine(Long.MAX_VALUE);
        Engine faulty = (Engine) java.lang.reflect.Proxy.newProxyInstance(
                Engine.class.getClassLoader(), new Class<?>[] {Engine.class}, (self, method, values) -> {
                    if (method.getName().equals("scheduler")
                            && "computing".equals(System.getProperty("faulty.stall"))
                            && Folders.names(Path.of(words[1])).stream().anyMatch(name -> name.endsWith(".lock"))) {
                        Stall.signalAndWait(System.getProperty("faulty.signal"));
                    }
                    return method.getName().equals("storage")
                            ? new FaultyStorage(local.storage())
                            : method.invoke(local, values);
                });
        Method irf = Methods.named("irf");
        Arguments arguments = Arguments.of(
                "irf", Methods.options(irf), Map.of("x", "rain", "y", "flow", "out", words[1], "lags", words[2]));
        new Pipeline(List.of(Step.single(irf, List.of(words[0]), arguments)), Context.silent(faulty))
                .run(manifests -> manifests.get(""));
    }
}
