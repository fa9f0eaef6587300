/** Finding the time columns of a table, and reading their stamps. */
@NullMarked
package io.lagwise.ingest.time;

import org.jspecify.annotations.NullMarked;
