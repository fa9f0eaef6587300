/** Options, each declared once for the command line, job files, the DataFrame API, the manual and run.json. */
@NullMarked
package io.lagwise.option;

import org.jspecify.annotations.NullMarked;
