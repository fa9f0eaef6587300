package io.lagwise.pulse;

import java.util.List;

/**
 * The end of a search.
 *
 * @param chosen the model that is reported
 * @param essential the same without negligible end coefficients, refitted: it decides the delay character
 * @param trials everything that was tried, in order, the chosen one included
 * @param atLimit whether a free order ended at the highest that was allowed
 */
record Solution(Trial chosen, PulseModel essential, List<Trial> trials, boolean atLimit) {}
