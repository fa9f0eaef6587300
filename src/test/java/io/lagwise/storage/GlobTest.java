package io.lagwise.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.engine.local.LocalStorage;
import io.lagwise.engine.spark.HadoopStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "*.csv; a.csv b:1.csv",
                "?.{csv,txt}; a.csv c.txt",
                "{in/d,a}.csv; a.csv in/d.csv",
                "[^a]*.*; b:1.csv c.txt",
                "*/*.csv; in/d.csv",
                "**/*.csv; a.csv b:1.csv in/d.csv in/deep/e.csv",
                ".old/*.csv; .old/f.csv"
            })
    void bothKindsOfStorageMatchAlike(String glob, String expected) throws IOException {
        for (String name : List.of("a.csv", "b:1.csv", "c.txt", "in/d.csv", "in/deep/e.csv", ".old/f.csv")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "");
        }
        for (Storage storage : List.of(new LocalStorage(), new HadoopStorage(new Configuration()))) {
            assertThat(Glob.matches(storage, storage.resolve(folder + "/" + glob), name -> name.startsWith(".")))
                    .extracting(entry ->
                            folder.relativize(Path.of(entry.uri().getPath())).toString())
                    .containsExactly(expected.split(" "));
        }
    }
}
