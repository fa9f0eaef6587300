/** Rows into batches for each station. */
@NullMarked
package io.lagwise.ingest.shape;

import org.jspecify.annotations.NullMarked;
