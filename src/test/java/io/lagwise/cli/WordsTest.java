package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.run.Methods;
import io.lagwise.testing.Call;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    private static final Command IRF = new AnalysisCommand(Methods.named("irf"));

    @Test
    void valuesMayFollowOrBeTiedAndMayStartWithADash() {
        Words words = Words.of(
                IRF,
                List.of("a.csv --x rain --y=a=b --lags -5..5 --x=snow --robust b.csv --complete=False -- --c"
                        .split(" ")));
        assertThat(words.operands()).containsExactly("a.csv", "b.csv", "--c");
        assertThat(words.arguments().recorded(IRF.options()))
                .isEqualTo(Map.of(
                        "x", List.of("rain", "snow"), "y", "a=b", "lags", "-5..5", "robust", true, "complete", false));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "irf a --x b --y c --y d; --y is given twice",
                "irf a --x --y c; --x needs a value",
                "irf a --x b --y; --y needs a value",
                "irf --x b; needs DATA and --y COL",
                "irf a --x b --y c --robust=maybe; not 'maybe'",
                "irf a --x b --y c --seed 1.5; --seed must be a whole number",
                "irf a --x b --y c --format xml; --format must be csv or parquet",
                "simulate gamma delta; 'delta' is a second",
                "irff a; The nearest is irf"
            })
    void aWrongCallIsRefused(String line, String cause) {
        Call.of((Object[]) line.split(" ")).refused(cause);
    }
}
