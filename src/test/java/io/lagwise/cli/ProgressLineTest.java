package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private static String drawnTwice(boolean terminal) {
        StringWriter err = new StringWriter();
        ProgressLine line = new ProgressLine(() -> "busy", new PrintWriter(err), terminal);
        line.draw();
        line.draw();
        line.close();
        line.draw();
        return err.toString();
    }

    @Test
    void aLogGetsPlainLinesAndATerminalOneThatIsErased() {
        assertThat(drawnTwice(false)).isEqualTo("busy\nbusy\n");
        assertThat(drawnTwice(true)).isEqualTo("\rbusy\033[K\rbusy\033[K\r\033[K");
    }
}
