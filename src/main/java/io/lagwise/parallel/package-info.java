/** What the pipeline asks of an engine's workers, whether they are threads or a cluster. */
@NullMarked
package io.lagwise.parallel;

import org.jspecify.annotations.NullMarked;
