package io.lagwise.ingest.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumberShapeTest {
    @Test
    void theShortCutsAgreeWithThePatterns() {
        SplittableRandom random = new SplittableRandom(1);
        String alphabet = "00011155599..,-+ e'\u2212";
        Set<NumberText.Shape> seen = EnumSet.noneOf(NumberText.Shape.class);
        for (int trial = 0; trial < 30_000; trial++) {
            StringBuilder cell = new StringBuilder();
            random.ints(random.nextInt(1, 10), 0, alphabet.length()).forEach(i -> cell.append(alphabet.charAt(i)));
            NumberText.Shape shape = NumberText.shape(cell.toString());
            assertThat(shape).as("%s", cell).isEqualTo(NumberText.shapeByPatterns(cell.toString()));
            seen.add(shape);
        }
        assertThat(seen).containsExactlyInAnyOrder(NumberText.Shape.values());
    }
}
