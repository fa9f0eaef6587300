package io.lagwise.numeric;

/** Sifts a list of positions one column at a time, without a branch on the values. */
final class ScalarBoxFilter implements BoxFilter {
    @Override
    public int near(double[][] columns, int from, int to, double[] low, double[] high, double radius, int[] picked) {
        int count = to - from;
        for (int i = 0; i < count; i++) {
            picked[i] = from + i;
        }
        for (int c = 0; c < columns.length && count > 0; c++) {
            double[] column = columns[c];
            int kept = 0;
            for (int i = 0; i < count; i++) {
                int position = picked[i];
                long signs = Double.doubleToRawLongBits(radius - (column[position] - high[c]))
                        | Double.doubleToRawLongBits(radius - (low[c] - column[position]));
                picked[kept] = position;
                kept += (int) (~signs >>> 63);
            }
            count = kept;
        }
        return count;
    }
}
