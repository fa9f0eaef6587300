package io.lagwise;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.lagwise.cli.Main;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    /** A package may depend on those in later rows only. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cli"),
            List.of("spark"),
            List.of("engine.spark", "engine.local"),
            List.of("run"),
            List.of("report", "output"),
            List.of("ingest"),
            List.of("diagnose", "simulate", "inspect"),
            List.of("irf", "arx", "nsmap", "noise", "pulse"),
            List.of("model"),
            List.of("watch"),
            List.of("regression", "grid"),
            List.of("analysis"),
            List.of("option", "parallel", "storage"),
            List.of("series", "numeric"),
            List.of("fault"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "io.lagwise." + name + "..").toArray(String[]::new);
    }

    @Test
    void everyPackageHasARow() {
        classes()
                .should()
                .resideInAnyPackage(packages(ROWS.stream().flatMap(List::stream)))
                .check(CLASSES);
    }

    @Test
    void packagesDependOnLowerRowsOnly() {
        for (int row = 1; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                String[] forbidden = packages(
                        ROWS.subList(0, row + 1).stream().flatMap(List::stream).filter(other -> !other.equals(name)));
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(true)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void onlyTwoPackagesUseSparkOrHadoop() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(Stream.of("spark", "engine.spark")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.spark..",
                        "org.apache.hadoop..",
                        "org.apache.parquet..",
                        "org.apache.orc..",
                        "org.apache.logging..",
                        "com.fasterxml.jackson.databind..",
                        "scala..")
                .check(CLASSES);
    }

    @Test
    void nothingUsesScalaCollections() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("scala.collection..")
                .check(CLASSES);
    }
}
