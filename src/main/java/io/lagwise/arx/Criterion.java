package io.lagwise.arx;

/** How the search chooses among nested models. */
public enum Criterion {
    /** The least (1 + k ln(N) / N) RSS / N, for k parameters and N rows (Perrott and Cohen 1996, eq. 7). */
    MDL,
    /** The least (1 + 2 k / N) RSS / N. It keeps more terms. */
    AIC,
    /** Terms are dropped while the loss against the maximal model is not significant. */
    F_TEST;

    /** Reads {@code mdl}, {@code aic} or {@code f-test}, in any case. */
    public static Criterion parse(String text) {
        return ArxCommand.CRITERION.read(text);
    }
}
