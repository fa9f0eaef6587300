/** Which files a location stands for, and what kind each is. */
@NullMarked
package io.lagwise.ingest.files;

import org.jspecify.annotations.NullMarked;
