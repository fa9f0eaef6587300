/** Job files: YAML to the steps of a run. */
@NullMarked
package io.lagwise.cli.job;

import org.jspecify.annotations.NullMarked;
