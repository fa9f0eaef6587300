/** Bytes to lines, cells and numbers. */
@NullMarked
package io.lagwise.ingest.text;

import org.jspecify.annotations.NullMarked;
