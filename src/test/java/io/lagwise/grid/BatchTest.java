package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchTest {
    private static int sizeOfRoundTrip(double[] times) throws IOException, ClassNotFoundException {
        double[][] values = {new Random(1).doubles(times.length).toArray()};
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Batch("s", 3, 7, times, values));
        }
        Batch back = (Batch) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(back.station() + " " + back.source() + " " + back.order()).isEqualTo("s 3 7");
        assertThat(back.times()).isEqualTo(times);
        assertThat(back.values()).isDeepEqualTo(values);
        return bytes.size();
    }

    @Test
    void stampsArriveExactlyAndEvenOnesTakeNoRoom() throws IOException, ClassNotFoundException {
        assertThat(sizeOfRoundTrip(IntStream.range(0, 1000)
                        .mapToDouble(i -> 1.6e15 - i * 3.6e9)
                        .toArray()))
                .isLessThan(9000);
        assertThat(sizeOfRoundTrip(
                        IntStream.range(0, 1000).mapToDouble(i -> i / 10.0).toArray()))
                .isGreaterThan(16_000);
        sizeOfRoundTrip(new double[] {5});
        sizeOfRoundTrip(new double[0]);
    }
}
