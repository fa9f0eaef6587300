/** From files or a DataFrame to batches of rows. Only its edge knows Spark. */
@NullMarked
package io.lagwise.ingest;

import org.jspecify.annotations.NullMarked;
