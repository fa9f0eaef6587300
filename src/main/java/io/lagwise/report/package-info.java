/** The page {@code report.html}: what it holds of a run, and how that is packed with its script and style into one file. */
@NullMarked
package io.lagwise.report;

import org.jspecify.annotations.NullMarked;
