package io.lagwise.numeric;

/** Complex numbers with their parts in two arrays, as vector loops want them. */
public final class Complexes {
    final double[] real;
    final double[] imaginary;

    Complexes(int count) {
        real = new double[count];
        imaginary = new double[count];
    }

    /** So many frequencies of a real series' packed spectrum, which repeats. A {@code sign} of -1 conjugates them. */
    static Complexes unpacked(double[] spectrum, int count, double sign) {
        int size = spectrum.length;
        Complexes all = new Complexes(count);
        for (int i = 0; i < count; i++) {
            int frequency = i & (size - 1);
            int kept = Math.min(frequency, size - frequency);
            if (kept == 0 || kept == size / 2) {
                all.real[i] = spectrum[kept == 0 ? 0 : 1];
            } else {
                all.real[i] = spectrum[2 * kept];
                all.imaginary[i] = (kept == frequency ? sign : -sign) * spectrum[2 * kept + 1];
            }
        }
        return all;
    }
}
