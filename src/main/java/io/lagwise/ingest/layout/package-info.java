/** Where the table is in a file, and what its columns are. */
@NullMarked
package io.lagwise.ingest.layout;

import org.jspecify.annotations.NullMarked;
