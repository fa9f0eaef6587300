package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Inspected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest {
    @TempDir
    Path folder;

    private Inspected derive(String... words) throws IOException {
        Path data = Files.writeString(folder.resolve("days.csv"), """
                date,flow,prcp(mm/day),00060,max
                2021-03-01,4,1,1,1
                2021-03-02,0,2,1,1
                2021-03-03,9,3,1,1
                2021-03-05,16,4,1,1
                2021-03-06,-1,5,1,7
                """);
        return Inspected.of(folder, data, List.of(words));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            flow / 2                   | 5 14
            flow - flow@1              | 3 -12
            flow - FLOW@2d             | 2 12
            flow@-1                    | 4 24
            -flow^2 + 1e1              | 5 -304
            sqrt(flow)                 | 4 9
            exp(log(abs(flow) + 1))    | 5 35
            12 / flow                  | 4 -6.91666667
            max(max, min(flow, 5))     | 5 22
            2 * prcp(mm/day) + "00060" | 5 35
            """)
    void formulas(String formula, String expected) throws IOException {
        assertThat(derive("--derive", "made=" + formula).sums()).contains("all made " + expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations", "blocks"})
    void formulasBuildOnEachOtherAndUndefinedResultsAreCounted(String way) throws IOException {
        Inspected result = derive(
                "--derive=flow=sqrt(flow)", "--derive=rise=flow - flow@1", "--execution=" + way, "--block-rows=2");
        assertThat(result.sums()).contains("all flow 4 9", "all rise 2 1");
        assertThat(result.said()).contains("values undefined: 1 ('flow'", "2021-03-06");
    }

    @Test
    void columnsAreDerivedAfterResampling() throws IOException {
        assertThat(derive("--step", "1mo", "--derive", "square=flow^2").sums()).contains("all square 1 31.36");
        derive("--step", "1mo", "--derive", "square=flow^2", "--aggregate", "square=sum")
                .call()
                .refused("derived after resampling");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            flow            | NAME=FORMULA
            a=flaw * 2      | no column 'flaw'
            a=sin(flow)     | no function 'sin'
            a=flow % 2      | '%' means nothing
            a=2 flow        | is missing
            a=(flow         | is missing
            a=flow +        | is missing
            a=min(flow)     | take two values
            a=flow * 1,5    | decimal mark
            a=3             | uses no column
            a=flow + 00060  | both a number and a column
            a=flow@3q       | 3q
            """)
    void wrongFormulasAreRefused(String definition, String cause) throws IOException {
        derive("--derive", definition).call().refused("--derive", cause);
    }
}
