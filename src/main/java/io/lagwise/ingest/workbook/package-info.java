/** A workbook's sheet as lines of text. */
@NullMarked
package io.lagwise.ingest.workbook;

import org.jspecify.annotations.NullMarked;
